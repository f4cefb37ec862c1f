// The style of a body in the method form that binds in a loop. A loop is a join point that calls itself,
// and the variables that change in it are its parameters. See runtime/chain/loops.ts.
//   const _items = _cursor(ids, _run);
//   const _repeat = (_at, sum) => { if (!_at) return _after(sum); … return _repeat(_items.after(_at), sum); };
//   return _repeat(_items.after(), sum);
import type { Variable } from "../../analyze/model.js";
import type { Each, Loop } from "../../steps/model.js";
import { isLoopStep } from "../../steps/walk.js";
import {
  arrow,
  assign,
  binary,
  call,
  constant,
  declare,
  exprStmt,
  joinPoint,
  literal,
  member,
  method,
  name,
  not,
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

interface Loops {
  run: Expr;
  /** For each loop that is open, outermost first, the cursor over its source. */
  cursors: (Expr | undefined)[];
  /** The parameter that counts the iterations of the latest loop. */
  turn: Expr | undefined;
  /** How many binds stand in loops. */
  binds: number;
  /** Whether the body has one loop, whose every iteration ends in a callback. Known once all is made. */
  isSimple: boolean | undefined;
}

/** `bindAt` cuts a chain every 32 iterations, so with this many binds it is as deep as a straight body may be. */
const fewBinds = 4;

export function recursive(runName: string): Style {
  const run = name(runName);
  const loops: Loops = { run, cursors: [], turn: undefined, binds: 0, isSimple: undefined };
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
      const args = [operand, restoringVariables(cx, callback)];
      if (env.regions > 0) loops.binds++;
      cx.lambdas.whenKnown(() => {
        if (env.regions === 0 || !loops.isSimple || loops.binds > fewBinds) return;
        callee.name = "bindAt";
        args.splice(1, 0, loops.turn!);
      });
      return [ret(call(callee, args), env.at)];
    },

    tail: (_cx, { operand }, env) => end("tail", [operand], env),
    finish: (_cx, value, env) => end("return", value ? [value] : [], env),
    fail: (cx, env) => end("tail", [emptyFor(cx, env.at)], env),
    join: (_cx, joined) => [ret(joined)],

    // Functions that call each other would be type errors in output that keeps its types.
    declareJoin: joinPoint,

    leave(_cx, label, env) {
      const left = loops.cursors.slice(label.regions, env.regions).reverse();
      const closes = left.flatMap((each) => (each ? exprStmt(method(each, "close", [])) : []));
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
  const cursor = step.kind === "each" ? name(names.fresh("items"), node) : undefined;
  const turn =
    step.kind === "loop"
      ? (step.counter ?? name(names.fresh("again")))
      : name(names.fresh("at"), node);
  const inner = {
    ...enter(cx, env, Lambdas.create("join"), env.binds, node),
    regions: env.regions + 1,
  };
  loops.cursors[env.regions] = cursor;
  loops.turn = turn;
  loops.isSimple = loops.isSimple === undefined;

  const repeat: Label = {
    regions: inner.regions,
    go({ lambda }) {
      const following = cursor ? method(cursor, "after", [turn]) : binary(turn, "+", literal(1));
      const again = call(loop, [following, ...carried]);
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
    start.push(when(not(turn), done));
    start.push(declare(step.keyword, step.param, member(cursor!, "value"), node));
    const source = step.word === "in" ? output.callHelper("_keysIn", [step.source]) : step.source;
    before.push(constant(cursor!, output.callHelper("_cursor", [source, loops.run], node), node));
  }
  const code = functionBody(cx, step.body, inner, join ?? repeat);
  join?.declare(start, inner.depth, (at) => repeat.go(at, undefined));

  const params = [turn, ...carried].map((each) => param(each));
  const first = cursor ? method(cursor, "after", []) : literal(0);
  return [
    ...before,
    joinPoint(loop, arrow(params, [...start, ...code]), node),
    ret(call(loop, [first, ...carried]), node),
  ];
}
