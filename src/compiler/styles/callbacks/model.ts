import type TS from "typescript";
import type { Variable } from "../../analyze/model.js";
import type { Lowering } from "../lowering.js";
import type { Bind, Region, Step } from "../../steps/model.js";
import type { Arrow, Call, Expr, Name, Stmt } from "../../tree/model.js";
import type { Frames } from "./frames.js";

/** One body on its way to callbacks. */
export interface Chain extends Lowering {
  style: Style;
  frames: Frames;
  /** Where `return` goes. */
  end: Label;
  breaks: Map<TS.Node, Label>;
  continues: Map<TS.Node, Label>;
  reaches: Map<Step[], number>;
  /** How deep the output's functions nest. */
  deepest: number;
  /** The array that results are pushed onto, in the style of `array`. */
  results: Name | undefined;
  /** In the driven style, the run at hand, and what its driver must be told of the body. */
  flow: Expr | undefined;
  traits: Record<"cleans" | "tries" | "catches" | "jumps" | "patterns" | "tails", boolean>;
  /** The store of the tracked variables, unless each callback has copies. */
  variables: Expr | undefined;
  missingUnit: { at: TS.Node; reason: string } | undefined;
}

/** What differs between calling `flatMap`, looping for `array`, and returning to a driver. */
export interface Style {
  /** The statements for the whole body, around those that `build` makes. */
  whole(cx: Chain, build: () => Stmt[]): Stmt[];
  /** Binds `operand`. The code that follows is `callback`, which is the frame `frame`. */
  bind(cx: Chain, bind: Bind, operand: Expr, callback: Arrow, frame: Frame, env: Env): Stmt[];
  tail(cx: Chain, bind: Bind, env: Env): Stmt[];
  /** Whether a bind is a tail call too, since `next` only returns its value. */
  returnsAtOnce?(cx: Chain, bind: Bind, next: Step | undefined): boolean;
  finish(cx: Chain, value: Expr | undefined, env: Env): Stmt[];
  /** Ends a branch at a failed guard. */
  fail(cx: Chain, env: Env): Stmt[];
  /** Goes on in a join point, whose code is the frame `callee`. */
  join(cx: Chain, call: Call, callee: Frame, env: Env): Stmt[];
  /** Only the driven style is given bodies that have these. */
  region?(cx: Chain, step: Region, env: Env, next: Label | undefined): Stmt[];
  /** Whether `finish` and `fail` do nothing that a `finally` on their way out must come before. */
  exitsPlainly(cx: Chain, env: Env): boolean;
}

/** A place in the output. */
export interface Env {
  frame: Frame;
  tracked: Tracked | undefined;
  /** The array patterns whose iterators are open, innermost first. */
  patterns: Pattern | undefined;
  /** How many regions are open. */
  regions: number;
  shield: Shield | undefined;
  /** The user's statement that leads here. */
  at: TS.Node;
  /** Whether this is inside a loop that stays as written. */
  inLoop: boolean;
  /** The binds on the longest path to here, and the functions around here. */
  binds: number;
  depth: number;
}

/** A generated function's body. What it returns decides between `map` and `flatMap`. */
export interface Frame {
  role: "root" | "callback" | "join";
  /** It returns the body's type, not a plain value. */
  monadic: boolean;
  /** Some path through it returns. */
  returns: boolean;
  /** At most how many gates a path through it stops at. */
  gates: number;
  gateAt: TS.Node | undefined;
  callees: Frame[];
  /** It is called for a plain value. */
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

/** The ways out of a native statement that has cleanup to do first. See exits.ts. */
export interface Shield {
  env: Env;
  ways: { key: unknown; label: string; value: Expr | undefined; body: Stmt[] }[];
}
