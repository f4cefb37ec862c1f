// `forcomp --declare`: the text of a project's forcomp-env.d.ts.
import type TS from "typescript";
import { typescript } from "../../compiler/load.js";
import { ts, useTypeScript } from "../../compiler/syntax/typescript.js";
import { inputErrorAt, placeOf } from "../typescript-errors.js";
import { type CheckedProject, draftChecker, compare } from "./checked.js";
import { discover, type Note } from "./discover.js";
import type { Entry } from "./entry.js";
import { linesToPaste, pieces } from "./text.js";
import type { Target } from "./target.js";

export interface Declared {
  text: string;
  /** How many types it declares. */
  count: number;
  notes: string[];
}

type Check = (entries: readonly Entry[]) => Draft;

interface Draft extends CheckedProject {
  pieces: string[];
}

export function declare({ file, roots, options, sources }: Target): Declared {
  useTypeScript(typescript());
  const withText = draftChecker(roots, options, file);
  const bare = withText(pieces([], () => false).join(""));
  refuseBroken(bare);
  // Inside `declare module`, a name of that module would hide a kind of the same name.
  const isTaken = (name: string) =>
    bare.files.some(({ text }) => new RegExp(`\\b${name.replaceAll("$", "\\$")}\\b`).test(text));
  const check: Check = (entries) => {
    const all = pieces(entries, isTaken);
    return { ...withText(all.join("")), pieces: all };
  };

  // A bind's type may come from the value of another bind, which has none until its type is declared.
  let entries: Entry[] = [];
  let draft = check(entries);
  let found = discover(draft, sources);
  for (const seen = new Set<TS.Node>(); ;) {
    const fresh = found.entries.filter(({ node }) => !seen.has(node));
    if (fresh.length === 0) break;
    for (const { node } of fresh) seen.add(node);
    entries = resolveSharedCases([...entries, ...fresh]);
    found = discover((draft = check(entries)), sources);
  }
  entries = dropRefusedMerges(entries, draft, found.entries);
  entries = dropBreakingIterators(entries, check);

  const notes = [...entries.flatMap(noteOn), ...found.notes];
  return {
    text: pieces(entries, isTaken).join(""),
    count: entries.filter(({ mechanism }) => mechanism).length,
    notes: notes.map(
      ({ node, text }) => `${placeOf(node.getSourceFile(), node.getStart())} - ${text}`,
    ),
  };
}

/** With a file unread or forcomp unresolved, declarations that are needed would be dropped. */
function refuseBroken({ program, files, generated, moduleAt }: CheckedProject): void {
  const [error] = files.flatMap((file) => program.getSyntacticDiagnostics(file));
  if (error) throw inputErrorAt(error, "Correct the syntax, and run this again.");
  if (moduleAt("forcomp")) return;
  const missing = {
    file: generated,
    start: 0,
    length: 0,
    messageText: 'The package "forcomp" cannot be found from here.',
  };
  throw inputErrorAt(missing, "Install it in this project.");
}

/** A case can carry one kind only. */
function resolveSharedCases(entries: Entry[]): Entry[] {
  const sharing = (entry: Entry, all: Entry[]): Entry | undefined =>
    all.find((other) => other !== entry && other.cases.some((node) => entry.cases.includes(node)));
  // A lone case was taken for a family, before its union was seen.
  const whole = entries.filter(
    (entry) =>
      !(entry.cases.includes(entry.node) && entry.cases.length === 1 && sharing(entry, entries)),
  );
  return whole
    .map((entry) => {
      const other = sharing(entry, whole);
      return other ? listed(entry, `it shares a case with ${other.name}`) : entry;
    })
    .sort(
      (a, b) =>
        compare(a.name, b.name) ||
        compare(a.node.getSourceFile().fileName, b.node.getSourceFile().fileName),
    );
}

function listed(entry: Entry, reason: string): Entry {
  return entry.mechanism ? { ...entry, mechanism: "Kinds", reason } : entry;
}

/** "Cannot simultaneously extend types": a subclass was found together with its parent. */
const inheritsAnotherKind = 2320;

/** Gives up a merge that the checker refuses, or that has left its type without a kind. */
function dropRefusedMerges(entries: Entry[], draft: Draft, unmerged: Entry[]): Entry[] {
  const errors = draft.program.getSemanticDiagnostics(draft.generated);
  let end = draft.pieces[0]!.length;
  return entries.map((entry, index) => {
    const from = end;
    end += draft.pieces[index + 1]!.length;
    const error = errors.find(({ start = -1 }) => from <= start && start < end);
    if (error?.code === inheritsAnotherKind) return { ...entry, mechanism: "Kinds" };
    if (error) {
      const [message] = ts.flattenDiagnosticMessageText(error.messageText, "\n").split("\n");
      return {
        ...entry,
        mechanism: undefined,
        reason: `the checker refuses the merge (${message})`,
      };
    }
    const isLost = entry.mechanism !== "Kinds" && unmerged.some(({ node }) => node === entry.node);
    return isLost ? listed(entry, "a merge does not reach it") : entry;
  });
}

/** `Bindable` adds an iterator, which an object literal of that type would then lack. */
function dropBreakingIterators(entries: Entry[], check: Check): Entry[] {
  if (!entries.some(({ mechanism }) => mechanism === "Bindable")) return entries;
  let breaks = lackingIterator(check(entries));
  for (const [index, entry] of entries.entries()) {
    if (entry.mechanism !== "Bindable" || breaks.length === 0) continue;
    const tried = entries.with(index, { ...entry, mechanism: "Kinded" });
    const left = lackingIterator(check(tried), breaks);
    const mended = breaks.find(
      ({ file, start }) => !left.some((error) => error.file === file && error.start === start),
    );
    if (!mended) continue;
    const reason = `the one that is made at ${placeOf(mended.file!, mended.start!)} would lack the iterator of Bindable`;
    entries = entries.with(index, { ...entry, mechanism: "Kinded", reason });
    breaks = left;
  }
  return entries;
}

function lackingIterator(
  { program, files }: CheckedProject,
  among?: TS.Diagnostic[],
): TS.Diagnostic[] {
  return files
    .filter((file) => among?.some((error) => error.file === file) ?? true)
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .filter(({ messageText }) =>
      /'\[Symbol\.iterator\]'|member '?\[Symbol\.iterator\]/.test(
        ts.flattenDiagnosticMessageText(messageText, "\n"),
      ),
    );
}

function noteOn(entry: Entry): Note[] {
  const { name, node, mechanism, reason, byHand } = entry;
  if (!reason) return [];
  const state = mechanism ? `${name} has exact results, and needs $` : `${name} is not declared`;
  const paste =
    byHand &&
    linesToPaste(entry, byHand)
      .map((line) => `\n    ${line}`)
      .join("");
  const fix = paste
    ? ` ${mechanism ? "For a bare yield*, export it" : "Export it"}, or paste this beside it:${paste}`
    : mechanism
      ? ""
      : " Bind it with $, and annotate the result.";
  return [{ node, text: `${state}: ${reason}.${fix}` }];
}
