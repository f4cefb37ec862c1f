// Every way in which compiled code may depart from the reference, each with the rule that permits it.
// The rules are in docs/language.md and docs/many-shot.md, and under "effect" in docs/dialects.md.
import ts from "typescript";
import type { LateCall } from "./branches.ts";
import { type Body, isAsync } from "./generate/bodies.ts";
import { cleansUpAfterBind, jumpsOutOfFinally } from "./jumps.ts";
import { type Log, SHARED } from "./log.ts";
import { INTERRUPTED, type Monad } from "./monads/monad.ts";
import { type EarlyExit, postponesCleanups, type Run, threw } from "./runs.ts";

const isClose = (event: string | undefined) => !!event?.startsWith("close");

// What is not forcomp's doing.

/**
 * tsc lowers `for (using a of all) { await using b = … }` into one scope, and then waits after
 * disposing of `a` as well. A further block keeps the two apart.
 */
export const scopesApart: ts.TransformerFactory<ts.SourceFile> = (context) => {
  const { factory } = context;
  const visit = (original: ts.Node): ts.Node => {
    const node = ts.visitEachChild(original, visit, context);
    if (!ts.isForOfStatement(node) || !(node.initializer.flags & ts.NodeFlags.Using)) return node;
    const { awaitModifier, initializer, expression, statement } = node;
    const body = factory.createBlock([statement]);
    return factory.updateForOfStatement(node, awaitModifier, initializer, expression, body);
  };
  return (file) =>
    file.text.includes("for (using") ? ts.visitEachChild(file, visit, context) : file;
};

/** The reference searches by recursion, and so can run out of stack where compiled code does not. */
export const hasOverflowed = ({ error }: Run): boolean =>
  error instanceof RangeError && error.message.includes("call stack");

// Where there is no reference. The compiled forms must still agree, and clean up exactly once.

/** Objects are not copied, so a branch that is replayed alone would miss what the others did. */
export const hasNoReplay = (body: Body, monad: Monad): boolean => !!monad.branches && !body.pure;

/**
 * What the reference for a stream's cleanups does not decide. A pure body is then still held to all
 * but the time of its cleanups.
 */
export type Unspecified =
  // That is an error if code after the `try` reads the variable, which takes an analysis to tell.
  | "a postponed finally assigns a variable"
  // The reference copies what the block names, and cannot give a closure the branch of its caller.
  | "a postponed finally depends on more than the values of variables"
  // One that always throws lets no result out, which takes an analysis to tell.
  | "a postponed finally has a throw statement"
  // The manual fixes the time of a `finally` only where the `try` binds, or nothing does.
  | "only the finally of a try binds"
  // A `catch` would run as one more branch, and a generator cannot go back to it.
  | "a postponed cleanup throws where that can be caught"
  // A `finally` cannot take back a result. Whether it takes back an error is the type's own.
  | "a postponed finally has no value"
  // With no `catch` around, the error is the stream's, which closes in an order of its own.
  | "a source fails while an iterator is open"
  // It runs a `finally` when the source in its `try` ends, as `finalize` before `concatMap` does.
  | "an observable waits while a cleanup is postponed"
  // Many synchronous binds deep, it saves stack by letting a source complete before the body goes on.
  | "an observable is many binds deep";

/** Safely below the depth from which an observable saves stack, or a long run is cut into chains. */
export const SHALLOW_BINDS = 24;

// Many-shot types.

/** A pull or a cleanup comes once for all branches, so it has no place in the order of any one. */
export const isShared = (event: string): boolean => event.startsWith(SHARED);

/**
 * A cleanup runs once for all branches, and on a stream late. Where the reference has run it in place,
 * and so in each branch, `leak` checks only that it ran once.
 */
export const mayComeAnyTime = ({ probe }: Run, event: string): boolean =>
  event.startsWith(`${SHARED}cleanup`) &&
  !probe.regions &&
  !!(probe.monad.branches || probe.monad.isStream);

/**
 * One branch need not finish before the next begins: on an observable, whose source does not wait; and
 * on an eager type where a cleanup waits for all branches, where a branch is cut because it is more
 * than `SHALLOW_BINDS` binds or iterations deep, or at a guard of the method form, which follows a
 * `map`. Which exception escapes is then open too.
 */
export const takesTurnsFreely = (body: Body, monad: Monad, depth: number): boolean =>
  monad.isStream
    ? !!monad.canCancel
    : depth > SHALLOW_BINDS || cleansUpAfterBind(body.text) || mayPauseAtGuard(body);

/** Called from outside every branch, a closure that several share sees the one that ran last. */
export const seesAnyBranch = ({ values }: LateCall): boolean => values!.size > 1;

/** An exception ends the branches that have not run, so their closures are never made. */
export const mayLackClosures = (expected: Run): boolean => !!expected.lines?.some(threw);

// The method form.

/** It cannot see a short circuit, so it need not close the iterators that are open at one. */
export const mayStayOpen = (expected: Run, event: string | undefined): boolean =>
  expected.probe.abandoned && isClose(event);

/** As in Scala, a guard is a call of its own, which may take a turn. */
export const mayPauseAtGuard = (body: Body): boolean =>
  body.form !== "dialect" && /\bguard\(/.test(body.text);

/** With no unit it cannot start anew, nor tell a second run of its first bound value from a late call. */
export const cannotRunTwice = (body: Body, lastEvent: string | undefined): boolean =>
  body.form === "method" &&
  (!!lastEvent?.startsWith("lazy") || /For\([^]*For\(function/.test(body.text));

// Streams.

/** Inner ones close first: between two iterators, a stream waits for the sources bound in between. */
export const mayPauseBetween = (monad: Monad, first: string, second: string): boolean =>
  !!monad.isStream && isClose(first) && isClose(second);

/** Unsubscribing also takes effect where an iterator with a bind in it ends. */
export function stopsWhereIteratorEnds(expected: Run, actual: Run): boolean {
  const { events, monad } = actual.probe;
  const parting = events.findIndex((event, at) => event !== expected.probe.events[at]);
  const rest = events.slice(parting, actual.during);
  return !!monad.isStream && /^(pull|close)/.test(events[parting - 1] ?? "") && rest.every(isClose);
}

// Interruption, which the reference takes for the generator's `return()`.

/**
 * It takes effect at a bind or an `await` that is in no `finally`. The log tells after which event it
 * came, but not at which of the pauses before the next event: it "may" at each, and "must" after them.
 */
export function interruptsHere({ events, finallyDepth }: Log, leftAt: number) {
  if (finallyDepth > 0 || events.length < leftAt) return "no";
  return events.length === leftAt ? "may" : "must";
}

/** The interruptions that have no reference. They must still clean up exactly once. */
export function isUnlikeReturn(body: Body, monad: Monad, when: EarlyExit): boolean {
  // A generator cannot be stopped in the head of a `for await`.
  if (/\bfor await\b/.test(body.text)) return true;
  // An observable that was left tells no `catch` of an iterator that fails to close.
  if (monad.isStream && body.text.includes("t.fragile")) return true;
  // If the body unsubscribes, that takes effect where a `try` ends, which is no bind. And an `await`
  // cannot be made one here, since a bind would postpone the cleanups around it.
  return postponesCleanups(body, monad) && (when.turns === undefined || isAsync(body));
}

/** A `catch` or a jump can overrule a generator's `return()`, but not an effect's interruption. */
export const mayOverruleReturn = (body: Body, monad: Monad, hasCaught: boolean): boolean =>
  !monad.isStream && (hasCaught || jumpsOutOfFinally(body.text));

/** A subscriber that has left is told of no ending. */
export const isToldNothing = (monad: Monad): boolean => !!monad.isStream && !!monad.canCancel;

/** Whether the ending of an interrupted run is the library's to choose. Its events never are. */
export function mayEndOtherwise(expected: Run, actual: Run, wasInterrupted: boolean): boolean {
  const { monad, events } = actual.probe;
  const leftAt = actual.leftAt!;
  const endsInterrupted = (run: Run) => run.ending.includes(INTERRUPTED);
  if (isToldNothing(monad)) return true;
  // What fails during the cleanup is reported, except by Effect 3. Any other ending may give way.
  const mustTell =
    threw(expected) && actual.during > leftAt && wasInterrupted && !monad.dropsFailures;
  const isEmpty = actual.results.length === 0;
  if (endsInterrupted(expected) ? isEmpty : endsInterrupted(actual) && !mustTell) return true;
  // Effect puts a cleanup's failure beside one that the interruption has overtaken.
  const failure = /^(?:throws|gives \[\]) (.+)/s.exec(expected.ending)?.[1];
  if (failure !== undefined && actual.ending.includes(`: ${failure},`)) return true;
  // So it does with a helper's, which was on its way out of that helper's `finally`.
  const around = events.slice(Math.max(leftAt - 1, 0), leftAt + 1);
  return isEmpty && around.some((event) => event.startsWith("helper"));
}
