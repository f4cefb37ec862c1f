// Two mistakes leave no trace while a generator runs: a `this` that nobody gave it, and a bare `yield*`
// on a value that iterates as empty. And a combinator that is dropped looks like one that waits to be the
// step of another. So the function's text is read for these, once.
import { tokensOf } from "./tokens.js";

export interface Uses {
  isAsync: boolean;
  /** `this`, outside the functions and classes that have their own. */
  self: boolean;
  binds: boolean;
  /** A `yield*` that is not followed by the body's `$`. */
  bindsBare: boolean;
  /** A body inside it binds through this one's `$`, and so would bind this one's type. */
  lendsDollar: boolean;
  /** A call of `$` seems to be neither bound nor a step of another. An inner `$` may be the reason. */
  mayDrop: boolean;
  /** `$` is named other than to call it, so its members may be needed. */
  readsDollar: boolean;
  /** It could stop an error. */
  catches: boolean;
}

/** By the length of the text, since a map would hash all of it for each run. */
const known = new Map<number, { text: string; uses: Uses | undefined }[]>();

/** Undefined for a function that is no generator. */
export function usesOf(body: object): Uses | undefined {
  const text = Function.prototype.toString.call(body);
  let alike = known.get(text.length);
  if (!alike) known.set(text.length, (alike = []));
  for (const each of alike) if (each.text === text) return each.uses;
  const uses = read(tokensOf(text));
  alike.push({ text, uses });
  return uses;
}

function read(tokens: string[]): Uses | undefined {
  const isAsync = tokens[0] === "async";
  const start = isAsync ? 2 : 1;
  if (tokens[start - 1] !== "function" || tokens[start] !== "*") return undefined;
  const catches = tokens.includes("catch") || tokens.includes("finally");
  const uses = {
    isAsync,
    self: false,
    binds: false,
    bindsBare: false,
    lendsDollar: false,
    mayDrop: false,
    readsDollar: false,
    catches,
  };
  /** The `$` of the latest bind, and the end of the arguments of those so far. */
  let [bound, until] = [0, 0];
  forEachWord(tokens, start, (at, [dollar, ...inner]) => {
    uses.readsDollar ||= tokens[at] === dollar && tokens[at + 1] !== "(";
    uses.self ||= tokens[at] === "this" && inner.length === 0;
    const isUnbound = tokens[at] === dollar && at !== bound && !inner.includes(dollar!);
    if (isUnbound && opensCall(tokens, at)) uses.mayDrop ||= at > until || !isPassedOn(tokens, at);
    if (tokens[at] !== "yield") return;
    let operand = at + 2;
    while (tokens[operand] === "(") operand++;
    const hasDollar = tokens[operand] === dollar && !inner.includes(dollar!);
    if (hasDollar) [bound, until] = [operand, Math.max(until, endOfCall(tokens, operand))];
    if (inner.length > 0) uses.lendsDollar ||= hasDollar;
    else [uses.binds, uses.bindsBare] = [true, uses.bindsBare || !hasDollar];
  });
  return uses;
}

function opensCall(tokens: string[], at: number): boolean {
  const [next, key] = tokens.slice(at + 1, at + 3);
  return (
    next === "(" || next === "[" || (next === "." && /^(?:all|validate|try|recover)$/.test(key!))
  );
}

function endOfCall(tokens: string[], callee: number): number {
  let at = tokens.indexOf("(", callee);
  for (let depth = 1; at > 0 && depth > 0 && ++at < tokens.length;) {
    depth += Number(tokens[at] === "(") - Number(tokens[at] === ")");
  }
  return at;
}

/** Whether the expression at `at` is an argument, an element, a branch or what a function returns. */
function isPassedOn(tokens: string[], at: number): boolean {
  return /^(?:[([,:?>|&]|return)$/.test(tokens[at - 1]!);
}

/**
 * Visits the words of the function whose head is at `start`, less the names of properties. `scopes` has
 * an entry for each function or class around the word, outermost first: the token where a first parameter stands.
 */
function forEachWord(
  tokens: string[],
  start: number,
  visit: (at: number, scopes: string[]) => void,
): void {
  /** The place of each open bracket, and whether it opens a scope. */
  const open: { at: number; isScope: boolean }[] = [];
  const scopes: string[] = [];
  /** How many brackets were open at each `class` whose body is yet to come. */
  const classes: number[] = [];
  /** Where the bracket that was closed last had opened. */
  let closed = start;
  for (let at = start + 1; at < tokens.length; at++) {
    const [before = "", token, next] = tokens.slice(at - 1, at + 2);
    if (token === "(" || token === "{") {
      const isClass = token === "{" && classes.at(-1) === open.length;
      const isFunction =
        token === "{" && before === ")" && opensFunction(tokens, closed, open.at(-1)?.at);
      if (isClass) classes.pop();
      if (isClass || isFunction) scopes.push(isClass ? "" : tokens[closed + 1]!);
      open.push({ at, isScope: isClass || isFunction });
    } else if (token === ")" || token === "}") {
      const bracket = open.pop();
      closed = bracket?.at ?? start;
      if (bracket?.isScope) scopes.pop();
      if (bracket?.isScope && scopes.length === 0) return;
    } else if (before !== "." && !(next === ":" && (before === "{" || before === ","))) {
      if (token === "class" && next !== "(") classes.push(open.length);
      else if (scopes.length > 0) visit(at, scopes);
    }
  }
}

/** What may stand before an object literal. After a colon, a brace may also open the block of a `case`. */
const beforeLiteral = /^(?:[([,=?:|&]|\.\.\.|return|yield|await|throw)$|\$\{$/;
const statements = /^(?:if|for|while|switch|catch|with|await)$/;

/** Whether the parenthesis at `at` opens a function's parameters. `holder` is the bracket around it. */
function opensFunction(tokens: string[], at: number, holder = 0): boolean {
  if (tokens.slice(Math.max(0, at - 3), at).includes("function")) return true;
  const before = tokens[holder - 1] ?? "";
  if (tokens[holder] !== "{" || !beforeLiteral.test(before)) return false;
  return before !== ":" || !statements.test(tokens[at - 1]!);
}
