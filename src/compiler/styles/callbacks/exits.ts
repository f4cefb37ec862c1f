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
  name,
  not,
  param,
  unnamed,
  when,
} from "../../tree/build.js";
import type { Plain } from "../../steps/model.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Context, Env, Label, DeferredExits } from "./model.js";

/** Goes to `label`, out of any regions on the way. Deferred exits with one `key` share their code. */
export function goTo(
  cx: Context,
  label: Label,
  env: Env,
  value?: Expr,
  key: unknown = label,
): Stmt[] {
  if (env.deferred && !(label === cx.end && cx.style.exitsPlainly(cx, env))) {
    return deferExit(cx, env.deferred, key, value, (outside, saved) =>
      goTo(cx, label, outside, saved),
    );
  }
  if (label === cx.end || label.regions === env.regions) return label.go(env, value);
  return cx.style.leave!(cx, label, env);
}

export function failUnless(cx: Context, test: Expr, env: Env): Stmt {
  const { deferred, regions } = env;
  const fail = (at: Env): Stmt[] => cx.style.fail(cx, at);
  const body =
    deferred && regions > 0 ? deferExit(cx, deferred, "guard", undefined, fail) : fail(env);
  return when(not(test), body, [], env.at);
}

/**
 * What follows a jump is a call, and a native `finally`, `using` or `for…of` must clean up before
 * it, not around it. So the jump first breaks out to a label:
 *   _done: { _out: { try { break _out; } finally { … } break _done; } return _after(); }
 */
export function deferringExits(
  cx: Context,
  env: Env,
  ends: boolean,
  build: (deferred: DeferredExits) => Stmt,
): Stmt {
  if (env.deferred) return build(env.deferred);
  const deferred: DeferredExits = { env, exits: [] };
  const stmt = build(deferred);
  if (deferred.exits.length === 0) return stmt;

  const done = ends ? undefined : cx.names.fresh("done");
  let body = done ? [stmt, breakOut(done)] : [stmt];
  for (const exit of deferred.exits) body = [labelled([exit.label], block(body)), ...exit.body];
  const values = deferred.exits.flatMap(({ value }) =>
    value ? [declare("let", param(value))] : [],
  );
  return group([...values, ...(done ? [labelled([done], block(body))] : body)]);
}

function deferExit(
  cx: Context,
  deferred: DeferredExits,
  key: unknown,
  value: Expr | undefined,
  build: (env: Env, value: Expr | undefined) => Stmt[],
): Stmt[] {
  let exit = deferred.exits.find((other) => other.key === key && !other.value === !value);
  if (!exit) {
    const saved = value && name(cx.names.fresh("result"));
    exit = { key, label: cx.names.fresh("out"), value: saved, body: build(deferred.env, saved) };
    deferred.exits.push(exit);
  }
  return value
    ? [assign(exit.value!, unnamed(value)), breakOut(exit.label)]
    : [breakOut(exit.label)];
}

/** Rewrites the exits of a statement that otherwise stays as written. */
export function lowerPlain(cx: Context, { stmt, exits, node, ends }: Plain, env: Env): Stmt {
  if (exits.length === 0) return stmt;
  return deferringExits(cx, env, ends, (deferred) => {
    for (const exit of exits) {
      const crosses = (test: (path: Path) => boolean): boolean =>
        test(closest(exit.path, (path) => test(path) || path.node === node)!);
      const here: Env = {
        ...env,
        at: exit.path.node,
        inLoop: crosses((path) => isLoop(path.node)),
        deferred: env.deferred || crosses(cleansUp) ? deferred : undefined,
      };
      // A `return` in a `finally` may be cancelled, and must not spoil the value of the one before.
      cx.output.expand(exit.path, lowerExit(cx, exit, here, crosses(isFinally) ? exit : cx.end));
    }
    return stmt;
  });
}

function lowerExit(cx: Context, exit: Exit, env: Env, key: unknown): Stmt[] {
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
