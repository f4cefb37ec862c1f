import type TS from "typescript";
import type { Variable } from "../../analyze/model.js";
import type { Lowering } from "../lowering.js";
import type { Bind, Step } from "../../steps/model.js";
import type { Call, Expr, Stmt } from "../../tree/model.js";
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
  /** The name of the array that results are pushed onto, in that style. */
  results: string;
  /** See helpers/trail.ts. */
  trail: Expr | undefined;
  missingUnit: { at: TS.Node; reason: string } | undefined;
}

/** What differs between calling `flatMap` and, for `array`, looping. */
export interface Style {
  /** `rest` makes the code that follows the bind. */
  bind(cx: Chain, bind: Bind, env: Env, rest: (env: Env) => Stmt[]): Stmt[];
  tail(cx: Chain, bind: Bind, env: Env): Stmt[];
  finish(cx: Chain, value: Expr | undefined, env: Env): Stmt[];
  /** Ends a branch at a failed guard. */
  fail(cx: Chain, env: Env): Stmt[];
  /** Goes on in a join point, whose code is the frame `callee`. */
  join(cx: Chain, call: Call, callee: Frame, env: Env): Stmt[];
  /** Whether `finish` and `fail` do nothing that a `finally` on their way out must come before. */
  exitsPlainly: boolean;
}

/** A place in the output. */
export interface Env {
  frame: Frame;
  tracked: Tracked | undefined;
  region: Region | undefined;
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
  region: Region | undefined;
  /** The code that goes there from a place in the same region. */
  go(env: Env, value: Expr | undefined): Stmt[];
}

/** A loop, `try` or `using` that holds a bind. See helpers/regions.ts. */
export interface Region {
  outer: Region | undefined;
  scope: Expr;
}

/** The tracked variables in scope, innermost first. */
export interface Tracked {
  variable: Variable;
  outer: Tracked | undefined;
  /** Right after the variable's declaration, where its save function goes if it needs one. */
  slot: Stmt[];
  save: Expr | undefined;
}

/** The ways out of a native statement that has cleanup to do first. See exits.ts. */
export interface Shield {
  env: Env;
  ways: { key: unknown; label: string; value: Expr | undefined; body: Stmt[] }[];
}
