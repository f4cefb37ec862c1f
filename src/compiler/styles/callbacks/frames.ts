import type TS from "typescript";
import { limits } from "../../diagnostics.js";
import type { Chain, Env, Frame } from "./model.js";

/** Ends the lowering of a body that has been reported. */
export class Refused extends Error {}

/** tsc's emitter overflows its stack on functions nested 200 to 250 deep. */
const deepest = 170;

/** The frames of one body. Whether one is monadic is known only when all have been made. */
export class Frames {
  private readonly all: Frame[] = [];
  private readonly pending: (() => void)[] = [];

  static create(role: Frame["role"]): Frame {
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

  /** Notes that the frame's code is about to be made. Its callers' code has been. */
  begin(frame: Frame): Frame {
    this.all.push(frame);
    return frame;
  }

  whenKnown(action: () => void): void {
    this.pending.push(action);
  }

  resolve(hasUnit: boolean): void {
    for (const frame of this.all.toReversed()) {
      let gates = 0;
      for (const callee of frame.callees) {
        frame.returns ||= callee.returns;
        frame.monadic ||= callee.monadic;
        frame.gateAt ??= callee.gateAt;
        gates = Math.max(gates, callee.gates);
      }
      frame.gates += gates;
    }
    // A join point whose every caller would wrap its value wraps the value itself.
    for (const frame of this.all) {
      if (hasUnit && frame.role === "join" && !frame.feedsPlain) frame.monadic = true;
      for (const callee of frame.callees) callee.feedsPlain ||= !frame.monadic;
    }
    for (const action of this.pending) action();
  }
}

/** The place at the start of a generated function. */
export function enter(cx: Chain, env: Env, frame: Frame, binds: number, at: TS.Node): Env {
  const depth = env.depth + 1;
  checkLimits(cx, binds, depth, at);
  if (frame !== env.frame) cx.frames.begin(frame);
  const { tracked, patterns, regions } = env;
  return {
    frame,
    tracked,
    patterns,
    regions,
    shield: undefined,
    at: env.at,
    inLoop: false,
    binds,
    depth,
  };
}

export function checkLimits(cx: Chain, binds: number, depth: number, at: TS.Node): void {
  cx.deepest = Math.max(cx.deepest, depth);
  if (binds <= limits.binds && depth <= deepest) return;
  cx.output.report.at(at, "FC2004");
  throw new Refused();
}

/** The place at the start of a function that the driver calls, with `regions` open. */
export function enterAt(cx: Chain, env: Env, regions: number): Env {
  return { ...enter(cx, env, Frames.create("root"), env.binds, env.at), regions };
}
