import type TS from "typescript";
import { errors } from "../diagnostics.js";
import type { Report } from "../report.js";
import { soleArgument } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { readAdopted } from "./adopted.js";
import { checkBody, readComprehension } from "./body.js";
import { pairComparisons } from "./comparisons.js";
import { type File, newFile, type StatementFacts } from "./file.js";
import { originOf } from "./imports.js";
import {
  callOf,
  type Comprehension,
  contains,
  is,
  mayBeAssignedElsewhere,
  type Path,
} from "./model.js";
import { type Bodies, checkRestrictedSyntax, checkSignature, bodyAround } from "./refusals.js";
import { resolve } from "./scopes.js";
import { directAt, findImportedTags, findTags, type TagUse } from "./tags.js";
import { walker } from "./walk.js";

/** Declares the names at the top of a file, which any of its statements may use. */
export function declareTopLevel(source: TS.SourceFile, sources: readonly string[]): File {
  const file = newFile(source);
  source.statements.forEach(walker(file, true));
  findImportedTags(file, sources);
  return file;
}

/** Walks each statement as it is asked for, and resolves its names. */
export function* factsOf(file: File): Generator<StatementFacts> {
  const walk = walker(file, false);
  for (const statement of file.source.statements) {
    const found = walk(statement);
    resolve(found.references);
    yield found;
  }
}

/**
 * The comprehensions of each statement, outer ones first. What is found in one statement can be
 * collected before the next, which saves a large file much time and memory.
 */
export function* analyze(
  file: File,
  sources: readonly string[],
  report: Report,
): Generator<Comprehension[]> {
  for (const found of factsOf(file)) {
    const uses = findTags(found, sources);
    const own = uses.length > 0 ? readAll(uses, found, report) : [];
    const adopted = file.adoption ? readAdopted(found, file.adoption, own) : [];
    if (own.length + adopted.length === 0) continue;
    pairComparisons(found);
    yield adopted.length > 0
      ? own.concat(adopted).sort((a, b) => a.call.start - b.call.start)
      : own;
  }
}

/** Whether the file assigns a top-level name that looked constant, such as that of a function. */
export function reassignsConstants({ root }: File): boolean {
  return [...(root.scope.bindings?.values() ?? [])].some(
    (binding) =>
      binding.writes.some(({ path }) => path !== binding.path) &&
      (!mayBeAssignedElsewhere(binding) || originOf(binding)),
  );
}

function readAll(uses: TagUse[], found: StatementFacts, report: Report): Comprehension[] {
  const bodies: Bodies = new Map();
  /** The arguments of calls that were refused. Their guards are not reported as strays too. */
  const refused: Path[] = [];
  for (const { name, path } of uses) {
    if (name !== "For") continue;
    const direct = directAt(path);
    const call = callOf(direct ?? path);
    const body = call && readComprehension(call, direct !== undefined, found, report);
    if (body) bodies.set(body.fn, body);
    else if (call) refused.push(call);
    else if (direct) report.at(direct.node, errors.usedAsValue("For.direct", "`For.direct(…)`"));
    else report.at(path.node, errors.usedAsValue("For", "`For(function* () { … })`"));
  }
  for (const { name, path } of uses) {
    const isExcused = refused.some((call) => contains(call, path));
    if (name === "guard" && !isExcused) readGuard(path, bodies, report);
  }

  checkRestrictedSyntax(found, bodies, report);
  for (const body of bodies.values()) {
    checkSignature(body, bodies, report);
    checkBody(body, found, report);
  }
  return [...bodies.values()];
}

function readGuard(path: Path, bodies: Bodies, report: Report): void {
  const call = callOf(path);
  if (!call) return report.at(path.node, errors.usedAsValue("guard", "`guard(test);`"));
  const { owner } = path.scope;
  const body = bodies.get(owner.node);
  const statement = call.parent;
  const test = soleArgument(call.node);
  if (!body) {
    const place = bodyAround(owner, bodies) ? "in a nested function" : "outside a comprehension";
    report.at(call.node, errors.misplacedGuard(place));
  } else if (!is(statement, ts.isExpressionStatement)) {
    report.at(call.node, errors.misplacedGuard("inside an expression"));
  } else if (!test) {
    report.at(call.node, errors.needsOneArgument("guard"));
  } else {
    body.exits.push({ kind: "guard", path: statement, test });
  }
}
