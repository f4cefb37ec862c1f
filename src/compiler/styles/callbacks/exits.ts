// Jumps, returns and failed guards.
import { closest, type Exit, is, type Path } from "../../analyze/model.js";
import { isLoop, isStatementList, isUsing } from "../../syntax/nodes.js";
import { ts } from "../../syntax/typescript.js";
import {
  assign,
  block,
  breakOut,
  declare,
  group,
  labelled,
  literal,
  method,
  name,
  not,
  param,
  ret,
  unnamed,
  when,
} from "../../tree/build.js";
import type { Plain } from "../../steps/model.js";
import type { Expr, Stmt } from "../../tree/model.js";
import { goingTo } from "../driven/regions.js";
import type { Chain, Env, Label, Shield } from "./model.js";

/** Goes to `label`, out of any regions on the way. `key` keeps this way apart from others there. */
export function goTo(
  cx: Chain,
  label: Label,
  env: Env,
  value?: Expr,
  key: unknown = label,
): Stmt[] {
  if (env.shield && !(label === cx.end && cx.style.exitsPlainly(cx, env))) {
    return breakThrough(cx, env.shield, key, value, (outside, kept) =>
      goTo(cx, label, outside, kept),
    );
  }
  if (label === cx.end || label.regions === env.regions) return label.go(env, value);
  const count = literal(env.regions - label.regions);
  return [ret(method(cx.flow!, "exit", [count, ...goingTo(cx, label, env)]), env.at)];
}

export function failUnless(cx: Chain, test: Expr, env: Env): Stmt {
  const { shield, regions } = env;
  const fail = (at: Env): Stmt[] => cx.style.fail(cx, at);
  const body =
    shield && regions > 0 ? breakThrough(cx, shield, "guard", undefined, fail) : fail(env);
  return when(not(test), body, [], env.at);
}

/**
 * What follows a jump is a call, and a native `finally`, `using` or `for…of` must clean up before
 * it, not around it. So the jump first breaks out to a label:
 *   _done: { _out: { try { break _out; } finally { … } break _done; } return _after(); }
 */
export function shielded(
  cx: Chain,
  env: Env,
  ends: boolean,
  build: (shield: Shield) => Stmt,
): Stmt {
  if (env.shield) return build(env.shield);
  const shield: Shield = { env, ways: [] };
  const stmt = build(shield);
  if (shield.ways.length === 0) return stmt;

  const done = ends ? undefined : cx.names.fresh("done");
  let body = done ? [stmt, breakOut(done)] : [stmt];
  for (const way of shield.ways) body = [labelled([way.label], block(body)), ...way.body];
  const values = shield.ways.flatMap(({ value }) => (value ? [declare("let", param(value))] : []));
  return group([...values, ...(done ? [labelled([done], block(body))] : body)]);
}

function breakThrough(
  cx: Chain,
  shield: Shield,
  key: unknown,
  value: Expr | undefined,
  build: (env: Env, value: Expr | undefined) => Stmt[],
): Stmt[] {
  let way = shield.ways.find((other) => other.key === key && !other.value === !value);
  if (!way) {
    const kept = value && name(cx.names.fresh("result"));
    way = { key, label: cx.names.fresh("out"), value: kept, body: build(shield.env, kept) };
    shield.ways.push(way);
  }
  return value ? [assign(way.value!, unnamed(value)), breakOut(way.label)] : [breakOut(way.label)];
}

/** Rewrites the exits of a statement that otherwise stays as written. */
export function lowerPlain(cx: Chain, { stmt, exits, node, ends }: Plain, env: Env): Stmt {
  if (exits.length === 0) return stmt;
  return shielded(cx, env, ends, (shield) => {
    for (const exit of exits) {
      const crosses = (test: (path: Path) => boolean): boolean =>
        test(closest(exit.path, (path) => test(path) || path.node === node)!);
      const here: Env = {
        ...env,
        at: exit.path.node,
        inLoop: crosses((path) => isLoop(path.node)),
        shield: env.shield || crosses(cleansUp) ? shield : undefined,
      };
      // A `return` in a `finally` may be cancelled, and must not spoil the value of the one before.
      cx.output.expand(exit.path, lowerExit(cx, exit, here, crosses(isFinally) ? exit : cx.end));
    }
    return stmt;
  });
}

function lowerExit(cx: Chain, exit: Exit, env: Env, key: unknown): Stmt[] {
  const { output } = cx;
  if (exit.kind === "guard") return [failUnless(cx, output.read(exit.test), env)];
  if (exit.kind === "return")
    return goTo(cx, cx.end, env, exit.value && output.read(exit.value), key);
  return goTo(cx, (exit.kind === "break" ? cx.breaks : cx.continues).get(exit.target.node)!, env);
}

function cleansUp({ node }: Path): boolean {
  if (ts.isTryStatement(node) || ts.isForOfStatement(node)) return true;
  if (ts.isForStatement(node)) return node.initializer !== undefined && isUsing(node.initializer);
  return isStatementList(node) && node.statements.some(isUsing);
}

function isFinally({ node, parent }: Path): boolean {
  return is(parent, ts.isTryStatement) && parent.node.finallyBlock === node;
}
