// The style of a body in the method form that binds in a loop. A loop is a join point that calls itself,
// and the variables that change in it are its parameters. See runtime/chain/loops.ts.
//   const _repeat = (_at, sum) => { if (_at.done) return _after(sum); … return _repeat(_at.next(), sum); };
//   return _repeat(_startOf(ids, _run).next(), sum);
import type { Variable } from "../../analyze/model.js";
import type { Each, Loop } from "../../steps/model.js";
import { isLoopStep } from "../../steps/walk.js";
import {
  arrow,
  assign,
  call,
  constant,
  declare,
  exprStmt,
  joinPoint,
  literal,
  member,
  method,
  name,
  param,
  ret,
  thunk,
  when,
} from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import { enter, Lambdas } from "../callbacks/lambdas.js";
import { Join } from "../callbacks/joins.js";
import type { Context, Env, Label, Style } from "../callbacks/model.js";
import { functionBody, type Next } from "../callbacks/sequence.js";
import { emptyFor, reasons, unitFor } from "../callbacks/unit.js";
import { copiedAt, isAssignedIn, restoringVariables } from "../callbacks/variables.js";

/** The run of one body, and for each loop that is open, outermost first, its place in its source. */
interface Loops {
  run: Expr;
  positions: (Expr | undefined)[];
  /** Whether the body has one loop, whose every iteration ends in a callback. Known once all is made. */
  isSimple: boolean | undefined;
}

export function recursive(runName: string): Style {
  const loops: Loops = { run: name(runName), positions: [], isSimple: undefined };
  const end = (key: string, args: Expr[], env: Env): Stmt[] => [
    ret(method(loops.run, key, args), env.at),
  ];
  return {
    exitsPlainly: () => false,

    whole(cx, build) {
      const code = arrow([param(loops.run)], build());
      // With no unit, the first loop has been reported.
      const unit = cx.body.unit ? cx.monad.detachedUnit : cx.output.undefined;
      return [ret(cx.output.callHelper("_runLoops", [unit, code], cx.body.call.node))];
    },

    bind(cx, { path }, operand, callback, _lambda, env) {
      const callee = member(loops.run, "bind", path.node);
      cx.lambdas.whenKnown(() => {
        if (env.regions > 0 && loops.isSimple) callee.name = "bindInLoop";
      });
      return [ret(call(callee, [operand, restoringVariables(cx, callback)]), env.at)];
    },

    tail: (_cx, { operand }, env) => end("tail", [operand], env),
    finish: (_cx, value, env) => end("return", value ? [value] : [], env),
    fail: (cx, env) => end("tail", [emptyFor(cx, env.at)], env),
    join: (_cx, joined) => [ret(joined)],

    // Functions that call each other would be type errors in output that keeps its types.
    declareJoin: joinPoint,

    leave(_cx, label, env) {
      const left = loops.positions.slice(label.regions, env.regions).reverse();
      const closes = left.flatMap((at) => (at ? exprStmt(method(at, "close", [])) : []));
      return [...closes, ...label.go({ ...env, regions: label.regions }, undefined)];
    },

    region(cx, step, env, next) {
      // A `try` or a `using` around a bind has been refused.
      return isLoopStep(step) ? lowerLoop(cx, loops, step, env, next) : [];
    },
  };
}

function lowerLoop(cx: Context, loops: Loops, step: Loop | Each, env: Env, next: Next): Stmt[] {
  const { body, output, names, variables } = cx;
  const { node } = step;
  if (!body.unit) unitFor(cx, node, reasons.loop);
  const span = body.details.paths.get(node)!;
  // Closures need a new copy of a `for` loop's own variables in each iteration, changed or not.
  const copies = step.kind === "loop" ? step.copies : [];
  const changed = copiedAt(env, span.start).filter((each) => isAssignedIn(each, span));
  const carried = [...new Set<Variable>([...copies, ...changed])].map((each) => name(each.name));

  const loop = name(names.fresh("repeat"), node);
  const position = step.kind === "each" ? name(names.fresh("at"), node) : undefined;
  const counter = step.kind === "loop" ? step.counter : undefined;
  const callWith = (at: Expr | undefined, isAgain: boolean): Expr =>
    call(loop, [...(at ? [at] : counter ? [literal(isAgain)] : []), ...carried]);
  const inner = {
    ...enter(cx, env, Lambdas.create("join"), env.binds, node),
    regions: env.regions + 1,
  };
  loops.positions[env.regions] = position;
  loops.isSimple = loops.isSimple === undefined;

  const repeat: Label = {
    regions: inner.regions,
    go({ lambda }) {
      const again = callWith(position && method(position, "next", []), true);
      // A callback starts on a fresh stack. Any other path may be taken a million times in a row.
      if (lambda.role === "callback") return [ret(again)];
      loops.isSimple = false;
      return [ret(restoringVariables(cx, thunk(again)))];
    },
  };
  // An inner block may hide one of the copies from a `continue`.
  const join = copies.some((each) => each.shadowed) ? new Join(cx, inner, "next") : undefined;
  cx.continues.set(node, join ?? repeat);
  if (next) cx.breaks.set(node, next);

  const [before, start]: [Stmt[], Stmt[]] = [[], []];
  if (variables) {
    const [cells, outer] = [member(variables, "cells"), name(names.fresh("cells"))];
    before.push(constant(outer, cells));
    start.push(assign(cells, outer));
  }
  if (step.kind === "each") {
    const done = next!.go({ ...inner, regions: env.regions }, undefined);
    start.push(when(member(position!, "done"), done));
    start.push(declare(step.keyword, step.param, member(position!, "value"), node));
  }
  const code = functionBody(cx, step.body, inner, join ?? repeat);
  join?.declare(start, inner.depth, (at) => repeat.go(at, undefined));

  let first: Expr | undefined;
  if (step.kind === "each") {
    const source = step.word === "in" ? output.callHelper("_keysIn", [step.source]) : step.source;
    first = method(output.callHelper("_startOf", [source, loops.run], node), "next", []);
  }
  const params = [position ?? counter ?? [], carried].flat().map((each) => param(each));
  return [
    ...before,
    joinPoint(loop, arrow(params, [...start, ...code]), node),
    ret(callWith(first, false), node),
  ];
}
