// A body as a list of steps, in which each bind stands alone and every expression is free of binds.
// All styles of output start from these.
import type TS from "typescript";
import type { Binding, Exit, Path, Variable } from "../analyze/model.js";
import type { Keyword } from "../syntax/nodes.js";
import type { EachWord, Expr, Name, Param, Stmt } from "../tree/model.js";

export type Step =
  | Plain
  /** From here on, each branch has its own value of this variable. Closures read it by `cell`. */
  | { kind: "track"; variable: Variable; cell: string | undefined }
  | Open
  /** Closes the iterator of the array pattern that was opened last. */
  | { kind: "close"; stmt: Stmt }
  | Bind
  | Guard
  | { kind: "return"; value: Expr | undefined; at: TS.Node }
  /** `return yield* operand` */
  | { kind: "tail"; bind: Bind }
  /** `written` is the user's statement, if there is one. */
  | { kind: "break" | "continue"; target: TS.Node; written: Stmt | undefined }
  /** Ends the block of the branching expression `target` with its value. */
  | { kind: "give"; target: TS.Node; result: Expr; value: Expr; label: string | undefined }
  | Shell
  | Compound;

export type Compound = If | Block | Switch | Region;

export type Region = Loop | Each | Catch | Finally | Using;

/**
 * What a step declares. A guard's filter passes declared values along in a tuple, which copies them.
 * A `fixed` step declares what cannot be copied: a reassigned variable, a function, a class or a type.
 */
export interface Declaring {
  declares: readonly Pick<Variable, "name" | "lastUse">[];
  fixed: boolean;
}

/** A statement with no bind. */
export interface Plain extends Declaring {
  kind: "plain";
  stmt: Stmt;
  /** Its jumps, returns and guards that lead out of it. */
  exits: readonly Exit[];
  node: TS.Node | undefined;
  /** Control never reaches its end. */
  ends: boolean;
}

/** Starts an array pattern with a bind in it. Any way out before its `close` closes the iterator. */
export interface Open {
  kind: "open";
  items: Expr;
  source: Expr;
  node: TS.Node;
  /** It declares names that the steps after its `close` use. */
  declares: boolean;
}

export interface Bind extends Declaring {
  kind: "bind";
  /** It is an `await`, and not a `yield*`. */
  awaits: boolean;
  operand: Expr;
  param: Param | undefined;
  keyword: Keyword;
  path: Path;
  /** The statement that it comes from. What is left of that runs after the bind. */
  statement: Path;
  /** The variable that `x = yield* m` assigns, which need not be restored first. */
  overwrites: Variable | undefined;
}

export interface Guard {
  kind: "guard";
  test: Expr;
  path: Path;
  /** Whether a bind comes before it in its own block. */
  follows: boolean;
}

/** A native loop or `try` of which only the blocks are lowered. Only the direct style has these. */
export interface Shell {
  kind: "shell";
  stmt: Stmt;
  parts: { node: TS.Node; body: Step[] }[];
}

export interface If {
  kind: "if";
  node: TS.Node;
  test: Expr;
  yes: Step[];
  no: Step[];
  /** The user wrote no such test, so coverage must not count it. */
  isUnmapped?: boolean;
}

export interface Block {
  kind: "block";
  node: TS.Node;
  body: Step[];
  /** It declares names of the user's, and so needs its braces. */
  scoped: boolean;
  label: string | undefined;
  /** A `break` or a `give` leads to its end. */
  targeted: boolean;
  /** Names the value of a branching expression. */
  result: Expr | undefined;
  declares: Declaring["declares"];
}

export interface Switch {
  kind: "switch";
  node: TS.Node;
  value: Expr;
  clauses: { test: Expr | undefined; body: Step[] }[];
  targeted: boolean;
}

/** Repeats until a step leaves it. The loop's update and test are the first steps of its body. */
export interface Loop extends Copies {
  kind: "loop";
  node: TS.IterationStatement;
  labels: readonly string[];
  /** The flag that tells later iterations from the first. */
  counter: Expr | undefined;
  body: Step[];
  targeted: boolean;
}

export interface Copies {
  /** Variables that closures capture, so that each iteration needs a copy of its own. */
  copies: Binding[];
  /** For each, the variable that takes its value to the next iteration, unless it is a parameter. */
  carriers: Name[];
}

export interface Each {
  kind: "each";
  node: TS.IterationStatement;
  labels: readonly string[];
  word: EachWord;
  source: Expr;
  keyword: Keyword;
  param: Param;
  body: Step[];
}

export interface Catch {
  kind: "catch";
  node: TS.TryStatement;
  body: Step[];
  param: Param | undefined;
  handler: Step[];
}

export interface Finally {
  kind: "finally";
  node: TS.TryStatement;
  body: Step[];
  cleanup: Step[];
}

/** The rest of a block after `using`. With no bind in it, `native` is the declaration as written. */
export interface Using {
  kind: "using";
  node: TS.Node;
  resource: Expr;
  awaits: boolean;
  native: Stmt[] | undefined;
  body: Step[];
}
