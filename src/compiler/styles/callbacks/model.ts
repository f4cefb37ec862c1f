import type TS from "typescript";
import type { Variable } from "../../analyze/model.js";
import type { Lowering } from "../lowering.js";
import type { Bind, Region, Step } from "../../steps/model.js";
import type { Arrow, Call, Expr, Name, Stmt } from "../../tree/model.js";
import type { Lambdas } from "./lambdas.js";

/** The state of cutting one body into callbacks. */
export interface Context extends Lowering {
  style: Style;
  lambdas: Lambdas;
  /** Where `return` goes. */
  end: Label;
  /** Where a `break` or a `continue` goes, by the statement that it targets. */
  breaks: Map<TS.Node, Label>;
  continues: Map<TS.Node, Label>;
  /** The cache of `reachOf`. */
  reaches: Map<Step[], number>;
  /** How deep the output's functions nest. */
  deepest: number;
  /** The array that results are pushed onto, in the style of `array`. */
  results: Name | undefined;
  /** In the driven style, the parameter through which the code talks to its driver. */
  flow: Expr | undefined;
  hasRegions: boolean;
  /** What the body contains, as flags for the driver. */
  traits: Record<"cleans" | "tries" | "catches" | "jumps" | "patterns" | "tails", boolean>;
  /** The store of the variables that callbacks cannot copy, if there are any. */
  variables: Expr | undefined;
  /** The place to report, if the body needs a unit and was given none. */
  missingUnit: { at: TS.Node; reason: string } | undefined;
}

/** What differs between calling `flatMap`, looping for `array`, and returning to a driver. */
export interface Style {
  /** The statements for the whole body, around those that `build` makes. */
  whole(cx: Context, build: () => Stmt[]): Stmt[];
  /** Binds `operand`. The code that follows is `callback`, which `lambda` describes. */
  bind(cx: Context, bind: Bind, operand: Expr, callback: Arrow, lambda: Lambda, env: Env): Stmt[];
  tail(cx: Context, bind: Bind, env: Env): Stmt[];
  /** Whether a bind is a tail call too, since `next` only returns its value. */
  returnsAtOnce?(cx: Context, bind: Bind, next: Step | undefined): boolean;
  finish(cx: Context, value: Expr | undefined, env: Env): Stmt[];
  /** Ends a branch at a failed guard. */
  fail(cx: Context, env: Env): Stmt[];
  /** Goes on in a join point, which `callee` describes. */
  join(cx: Context, call: Call, callee: Lambda, env: Env): Stmt[];
  /** Declares a join point, where a plain constant will not do. */
  declareJoin?(target: Expr, fn: Arrow): Stmt;
  /** Goes to a label outside the innermost region. Only the styles that take regions have these two. */
  leave?(cx: Context, label: Label, env: Env): Stmt[];
  region?(cx: Context, step: Region, env: Env, next: Label | undefined): Stmt[];
  /** Whether `finish` and `fail` do nothing that a `finally` on their way out must come before. */
  exitsPlainly(cx: Context, env: Env): boolean;
}

/** What is known at one place in the output: the function around it, and what is open there. */
export interface Env {
  lambda: Lambda;
  tracked: Tracked | undefined;
  /** The array patterns whose iterators are open, innermost first. */
  patterns: Pattern | undefined;
  /** How many regions are open. A region is a loop, a `try` or a `using` with a bind in it. */
  regions: number;
  deferred: DeferredExits | undefined;
  /** The user's statement that leads here. */
  at: TS.Node;
  /** Whether this is inside a loop that stays as written. */
  inLoop: boolean;
  /** The binds on the longest path to here, and the functions around here. */
  binds: number;
  depth: number;
}

/** A generated function's body. What it returns decides between `map` and `flatMap`. */
export interface Lambda {
  role: "root" | "callback" | "join";
  /** It returns the body's type, not a plain value. */
  monadic: boolean;
  /** Some path through it returns. */
  returns: boolean;
  /** The most gates on one path through it. A gate is a late guard: see `lowerGate`. */
  gates: number;
  gateAt: TS.Node | undefined;
  /** The join points that it calls. */
  callees: Lambda[];
  /** A function that returns a plain value calls it, so it must not wrap its own. */
  feedsPlain: boolean;
  /** The label of the loop that stands for a callback, once something needs it. */
  label: string | undefined;
}

/** A place that control can go to. */
export interface Label {
  regions: number;
  /** The code that goes there from a place in the same region. */
  go(env: Env, value: Expr | undefined): Stmt[];
}

/** The tracked variables in scope, innermost first. */
export interface Tracked {
  variable: Variable;
  outer: Tracked | undefined;
}

export interface Pattern {
  items: Expr;
  outer: Pattern | undefined;
}

/** The jumps out of a native statement that must wait for its cleanup. See `deferringExits`. */
export interface DeferredExits {
  env: Env;
  exits: { key: unknown; label: string; value: Expr | undefined; body: Stmt[] }[];
}
