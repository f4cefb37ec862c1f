import { Lines } from "./syntax/lines.js";

export interface Diagnostic {
  /** Stable between releases: `FC` and four digits. */
  code: string;
  /** The reason, on one line. */
  message: string;
  /** The fix. */
  hint: string;
  file: string;
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 code units. */
  column: number;
  /** The offset of the span in the file's text. */
  start: number;
  length: number;
}

export const limits = { fileSize: 8 * 1024 * 1024, nesting: 1000, binds: 128 };

/** Each code's reason and fix. `{0}` and `{1}` stand for the details of one occurrence. */
export const catalogue = {
  FC0001: {
    message: "Syntax error: {0}",
    hint: "Correct the syntax. Nothing is compiled from a file that does not parse.",
  },
  FC0002: {
    message: "This file is larger than the limit of 8 MiB.",
    hint: "Move the comprehensions to a smaller file.",
  },
  FC0003: {
    message: "This code is nested too deeply to compile: the limit is 1,000 levels.",
    hint: "Move inner parts into functions or variables of their own.",
  },
  FC1001: {
    message: "A bind is written `yield*`, and this `yield` has no star.",
    hint: "Write `yield* value`.",
  },
  FC1002: {
    message: "{0} cannot wait, so its body cannot be `async`.",
    hint: "Use a dialect that can, as in `For({1}, async function* ($) { … })`.",
  },
  FC1003: {
    message: "`For` needs its body as a `function*` literal, alone or beside a unit or a dialect.",
    hint: "Write `For(function* () { … })`, `For(function* ($) { … }, unit)` or `For(dialect, function* ($) { … })`.",
  },
  FC1004: {
    message: "A body takes no parameter but `this` and a plain `$`.",
    hint: "Put the parameters on a function around it: `(id) => For(function* ($) { … })`.",
  },
  FC1005: {
    message:
      "The body refers to its own name, `{0}`, but no such function is left once it is compiled.",
    hint: "To recurse, name a function that returns the comprehension, and bind a call to it.",
  },
  FC1006: {
    message: "A body cannot use {0}.",
    hint: "Move it out of the comprehension, and use its value through a variable.",
  },
  FC1007: {
    message: "`{0}` is used as a value, but it exists only at compile time.",
    hint: "Use it only as {1}.",
  },
  FC1008: {
    message: "This `guard` is {0}.",
    hint: "Write `guard(test);` as a statement of its own, directly in the body of a comprehension.",
  },
  FC1009: {
    message: "`{0}` takes exactly one argument.",
    hint: "Pass one value, without a spread.",
  },
  FC1010: {
    message: "This `yield` is in a nested function, where it cannot bind.",
    hint: "Use a `for…of` loop in the body, or give the function a comprehension of its own.",
  },
  FC1011: {
    message: "A body cannot use `await` unless it is `async`.",
    hint: "Add `async`, as in `For(promise, async function* ($) { … })`.",
  },
  FC1012: {
    message: "The function `{0}` is used outside its block, which only sloppy mode allows.",
    hint: "Declare it at the top of the body.",
  },
  FC1013: {
    message: "`yield*` takes all that is to its right, so it does not bind this `{0}(…)` alone.",
    hint: "Put the bind in parentheses, as in `(yield* {0}(value)).name`.",
  },
  FC2001: {
    message: "This comprehension needs a unit, because {0}.",
    hint: "Pass one, as in `For(function* ($) { … }, Option.of)`, or use a dialect, as in `For(array, function* ($) { … })`.",
  },
  FC2002: {
    message: "`{0}` around a bind or a guard needs a dialect.",
    hint: "Write `For(dialect, function* ($) { … })` with a dialect that has `tryCatch` and `tryFinally`, or move the bind out.",
  },
  FC2003: {
    message: "`{0}` cannot leave the `finally` of a `try` that binds, where the type may branch.",
    hint: "Move it after the `try` statement.",
  },
  FC2004: {
    message: "More than 128 binds are nested on one path.",
    hint: "Move some steps into a function with a comprehension of its own, and bind a call to it.",
  },
  FC2005: {
    message: "A bind cannot be compiled in {0}.",
    hint: "Bind first, as in `const value = yield* m;`, and use `value` here.",
  },
  FC2006: {
    message: "`guard` needs the member `empty`, which the `{0}` dialect lacks.",
    hint: "Say how it fails: `if (!test) return yield* $(failure);`.",
  },
  FC2007: {
    message: "This binds a call of the generator `{0}`, and {1} cannot run a helper generator.",
    hint: "Make the helper return a comprehension of its own: `const {0} = () => For(…)`.",
  },
} as const;

export type Code = keyof typeof catalogue;

export interface Place {
  file: string;
  text: string;
  start: number;
  length: number;
}

export function diagnose(code: Code, place: Place, ...details: string[]): Diagnostic {
  const fill = (template: string): string =>
    template.replace(/\{(\d)\}/g, (_, index: string) => details[Number(index)] ?? "");
  const { file, text, start, length } = place;
  // A file may have thousands of errors, and they come together.
  if (measured?.text !== text) measured = new Lines(text);
  const row = measured.rowAt(start);
  // Editors give a byte-order mark no column.
  const skipped = row === 0 && text.startsWith("\uFEFF") ? 1 : 0;
  const column = Math.max(1, start - measured.startOf(row) - skipped + 1);
  const { message, hint } = catalogue[code];
  return {
    code,
    message: fill(message),
    hint: fill(hint),
    file,
    line: row + 1,
    column,
    start,
    length,
  };
}

let measured: Lines | undefined;
