import type TS from "typescript";
import { errors, limits } from "../../diagnostics.js";
import type { Context, Env, Lambda } from "./model.js";

/** Ends the lowering of a body that has been reported. */
export class Refused extends Error {}

/** tsc's emitter overflows its stack on functions nested 200 to 250 deep. */
const deepest = 170;

/** The functions generated for one body. Which of them are monadic is known only once all exist. */
export class Lambdas {
  private readonly all: Lambda[] = [];
  private readonly pending: (() => void)[] = [];

  static create(role: Lambda["role"]): Lambda {
    return {
      role,
      monadic: role === "root",
      returns: false,
      gates: 0,
      gateAt: undefined,
      callees: [],
      feedsPlain: false,
      label: undefined,
    };
  }

  /** Registers a function as its code is started. Callers come first, which `resolve` relies on. */
  begin(lambda: Lambda): Lambda {
    this.all.push(lambda);
    return lambda;
  }

  /** Runs `action` once `resolve` has settled which functions are monadic. */
  whenKnown(action: () => void): void {
    this.pending.push(action);
  }

  resolve(hasUnit: boolean): void {
    for (const lambda of this.all.toReversed()) {
      let gates = 0;
      for (const callee of lambda.callees) {
        lambda.returns ||= callee.returns;
        lambda.monadic ||= callee.monadic;
        lambda.gateAt ??= callee.gateAt;
        gates = Math.max(gates, callee.gates);
      }
      lambda.gates += gates;
    }
    // A join point whose every caller would wrap its value wraps the value itself.
    for (const lambda of this.all) {
      if (hasUnit && lambda.role === "join" && !lambda.feedsPlain) lambda.monadic = true;
      for (const callee of lambda.callees) callee.feedsPlain ||= !lambda.monadic;
    }
    for (const action of this.pending) action();
  }
}

/** The place at the start of a generated function. */
export function enter(cx: Context, env: Env, lambda: Lambda, binds: number, at: TS.Node): Env {
  const depth = env.depth + 1;
  checkLimits(cx, binds, depth, at);
  if (lambda !== env.lambda) cx.lambdas.begin(lambda);
  const { tracked, patterns, regions } = env;
  return {
    lambda,
    tracked,
    patterns,
    regions,
    deferred: undefined,
    at: env.at,
    inLoop: false,
    binds,
    depth,
  };
}

export function checkLimits(cx: Context, binds: number, depth: number, at: TS.Node): void {
  cx.deepest = Math.max(cx.deepest, depth);
  if (binds <= limits.binds && depth <= deepest) return;
  cx.output.report.at(at, errors.tooManyBinds());
  throw new Refused();
}

/** The place at the start of a function that the driver calls, with `regions` open. */
export function enterAt(cx: Context, env: Env, regions: number): Env {
  return { ...enter(cx, env, Lambdas.create("root"), env.binds, env.at), regions };
}
