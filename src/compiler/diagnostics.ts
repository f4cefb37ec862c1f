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

export type DiagnosticMessage = Pick<Diagnostic, "code" | "message" | "hint">;
export type Location = Omit<Diagnostic, keyof DiagnosticMessage>;

export const limits = { fileSize: 8 * 1024 * 1024, nesting: 1000, binds: 128 };

/** Every error that the compiler raises, as in `report.at(node, errors.needsUnit(reason))`. */
export const errors = {
  syntaxError: (reason: string) => ({
    code: "FC0001",
    message: `Syntax error: ${reason}`,
    hint: "Correct the syntax. Nothing is compiled from a file that does not parse.",
  }),
  fileTooLarge: () => ({
    code: "FC0002",
    message: "This file is larger than the limit of 8 MiB.",
    hint: "Move the comprehensions to a smaller file.",
  }),
  nestedTooDeeply: () => ({
    code: "FC0003",
    message: "This code is nested too deeply to compile: the limit is 1,000 levels.",
    hint: "Move inner parts into functions or variables of their own.",
  }),
  yieldWithoutStar: () => ({
    code: "FC1001",
    message: "A bind is written `yield*`, and this `yield` has no star.",
    hint: "Write `yield* value`.",
  }),
  cannotBeAsync: (form: string, asyncDialect: string, maySuitDirect: boolean) => ({
    code: "FC1002",
    message: `${form} cannot wait, so its body cannot be \`async\`.`,
    hint: `Use a dialect that can, as in \`For(${asyncDialect}, async function* ($) { … })\`.${maySuitDirect ? " For an Option or a Result, use `For.direct`." : ""}`,
  }),
  missingBody: () => ({
    code: "FC1003",
    message: "`For` needs its body as a `function*` literal, alone or beside a unit or a dialect.",
    hint: "Write `For(function* () { … })`, `For(function* ($) { … }, unit)` or `For(dialect, function* ($) { … })`.",
  }),
  invalidParameter: () => ({
    code: "FC1004",
    message: "A body takes no parameter but `this` and a plain `$`.",
    hint: "Put the parameters on a function around it: `(id) => For(function* ($) { … })`.",
  }),
  bodyNamesItself: (name: string) => ({
    code: "FC1005",
    message: `The body refers to its own name, \`${name}\`, but no such function is left once it is compiled.`,
    hint: "To recurse, name a function that returns the comprehension, and bind a call to it.",
  }),
  unsupportedConstruct: (construct: string) => ({
    code: "FC1006",
    message: `A body cannot use ${construct}.`,
    hint: "Move it out of the comprehension, and use its value through a variable.",
  }),
  usedAsValue: (name: string, usage: string) => ({
    code: "FC1007",
    message: `\`${name}\` is used as a value, but it exists only at compile time.`,
    hint: `Use it only as ${usage}.`,
  }),
  misplacedGuard: (where: string) => ({
    code: "FC1008",
    message: `This \`guard\` is ${where}.`,
    hint: "Write `guard(test);` as a statement of its own, directly in the body of a comprehension.",
  }),
  needsOneArgument: (name: string, takesMore = false) => ({
    code: "FC1009",
    message: takesMore
      ? `\`${name}\` takes one value, and may take a function that maps its error.`
      : `\`${name}\` takes exactly one argument.`,
    hint: "Pass one value, without a spread.",
  }),
  yieldInNestedFunction: () => ({
    code: "FC1010",
    message: "This `yield` is in a nested function, where it cannot bind.",
    hint: "Use a `for…of` loop in the body, or give the function a comprehension of its own.",
  }),
  awaitWithoutAsync: () => ({
    code: "FC1011",
    message: "A body cannot use `await` unless it is `async`.",
    hint: "Add `async`, as in `For(promise, async function* ($) { … })`.",
  }),
  functionLeaksFromBlock: (name: string) => ({
    code: "FC1012",
    message: `The function \`${name}\` is used outside its block, which only sloppy mode allows.`,
    hint: "Declare it at the top of the body.",
  }),
  bindNeedsParentheses: (name: string) => ({
    code: "FC1013",
    message: `\`yield*\` takes all that is to its right, so it does not bind this \`${name}(…)\` alone.`,
    hint: `Put the bind in parentheses, as in \`(yield* ${name}(value)).name\`.`,
  }),
  invalidArguments: (callee: string, signature: string, example: string) => ({
    code: "FC1014",
    message: `\`${callee}\` takes ${signature}, with no spread.`,
    hint: `Pass each argument by itself, as in \`${callee}(${example})\`.`,
  }),
  takesOnlyThis: () => ({
    code: "FC1015",
    message: "The third argument of `For.direct` can only be `this`.",
    hint: "Pass `this`, or leave it out. The body can use any other value through a variable.",
  }),
  needsUnit: (reason: string) => ({
    code: "FC2001",
    message: `This comprehension needs a unit, because ${reason}.`,
    hint: "Pass one, as in `For(function* ($) { … }, Option.of)`, or use a dialect, as in `For(array, function* ($) { … })`.",
  }),
  cleanupNeedsDialect: (keyword: "try" | "using") => ({
    code: "FC2002",
    message: `\`${keyword}\` around a bind or a guard needs a dialect.`,
    hint: "For an Option or a Result, use `For.direct`. Otherwise write `For(dialect, function* ($) { … })` with a dialect that has `tryCatch` and `tryFinally`, or move the bind out.",
  }),
  jumpLeavesFinally: (keyword: string) => ({
    code: "FC2003",
    message: `\`${keyword}\` cannot leave the \`finally\` of a \`try\` that binds, where the type may branch.`,
    hint: "Move it after the `try` statement.",
  }),
  tooManyBinds: () => ({
    code: "FC2004",
    message: "More than 128 binds are nested on one path.",
    hint: "Move some steps into a function with a comprehension of its own, and bind a call to it.",
  }),
  bindNotAllowed: (where: string) => ({
    code: "FC2005",
    message: `A bind cannot be compiled in ${where}.`,
    hint: "Bind first, as in `const value = yield* m;`, and use `value` here.",
  }),
  guardNeedsEmpty: (dialect: string) => ({
    code: "FC2006",
    message: `\`guard\` needs the member \`empty\`, which the \`${dialect}\` dialect lacks.`,
    hint: "Say how it fails: `if (!test) return yield* $(failure);`.",
  }),
  cannotRunHelper: (helper: string, form: string) => ({
    code: "FC2007",
    message: `This binds a call of the generator \`${helper}\`, and ${form} cannot run a helper generator.`,
    hint: `Make the helper return a comprehension of its own: \`const ${helper} = () => For(…)\`.`,
  }),
  needsFail: (callee: string, form: string) => ({
    code: "FC2008",
    message: `\`${callee}\` needs the members \`fail\` and \`orElse\`, which ${form} lacks.`,
    hint: "Use a dialect that has them, such as `result`, or `Cases` with `fail` and `error`. A plain bind and `$.all` need neither.",
  }),
  directNeedsEagerType: (dialect: string, when: "more than once" | "later") => ({
    code: "FC2009",
    message: `\`For.direct\` needs a type that calls back at once and at most once, and \`${dialect}\` may call back ${when}.`,
    hint: `Use \`For\`, as in \`For(${dialect}, function* ($) { … })\`.`,
  }),
  directNeedsUnit: () => ({
    code: "FC2010",
    message: "`For.direct` needs `Cases`, a dialect or a unit, to wrap what the body returns.",
    hint: "Write `For.direct(cases, function* ($) { … })` or `For.direct(function* ($) { … }, Option.of)`.",
  }),
} satisfies Record<string, (...details: never[]) => DiagnosticMessage>;

export interface Place {
  file: string;
  text: string;
  start: number;
  length: number;
}

export function diagnose(error: DiagnosticMessage, place: Place): Diagnostic {
  return { ...error, ...locate(place) };
}

export function locate({ file, text, start, length }: Place): Location {
  // A file may have thousands of errors, and they come together.
  if (measured?.text !== text) measured = new Lines(text);
  const row = measured.rowAt(start);
  // Editors give a byte-order mark no column.
  const skipped = row === 0 && text.startsWith("\uFEFF") ? 1 : 0;
  const column = Math.max(1, start - measured.startOf(row) - skipped + 1);
  return { file, line: row + 1, column, start, length };
}

let measured: Lines | undefined;
