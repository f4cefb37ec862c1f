// Questions about the output tree that the lowering and both emitters ask.
import type { Arrow, Expr, Stmt } from "./model.js";

/** The statements, with each group's in its place. */
export function flatten(statements: Stmt[]): Stmt[] {
  if (!statements.some(isGroup)) return statements;
  const flat: Stmt[] = [];
  const add = (stmt: Stmt): void => {
    if (stmt.kind === "group") stmt.body.forEach(add);
    else flat.push(stmt);
  };
  statements.forEach(add);
  return flat;
}

function isGroup({ kind }: Stmt): boolean {
  return kind === "group";
}

/** Drops a last `return;` or `continue;`, from the arms of a last `if` as well. */
export function trimmed(statements: Stmt[], idle: "return" | "continue"): Stmt[] {
  const flat = flatten(statements);
  const last = flat.at(-1);
  if (last?.kind === "if") {
    const yes = trimmed(last.yes, idle);
    return flat.with(-1, {
      ...last,
      yes: yes.length > 0 ? yes : last.yes,
      no: trimmed(last.no, idle),
    });
  }
  const isIdle = last?.kind === idle && ("label" in last ? !last.label : !last.value);
  return isIdle ? flat.slice(0, -1) : flat;
}

/** An arrow function's body: an expression where one will do. */
export function bodyOf({ body }: Arrow): Expr | Stmt[] {
  const flat = trimmed(body, "return");
  const only = flat.length === 1 ? flat[0] : undefined;
  return only?.kind === "return" && only.value ? only.value : flat;
}

/** `_after`, for `() => _after()` or `(_value) => _after(_value)`. */
export function forwardedBy(fn: Arrow, body: Expr | Stmt[]): Expr | undefined {
  if (Array.isArray(body) || body.kind !== "call" || !body.joins || body.args.length > 1)
    return undefined;
  const [given] = body.args;
  const taken = fn.params[0]?.name;
  const isSame = given?.kind === "name" && taken?.kind === "name" && given.text === taken.text;
  return fn.params.length === body.args.length && (!given || isSame) ? body.callee : undefined;
}

/** The part that an expression's text starts with. */
export function leftmost(value: Expr): Expr {
  for (;;) {
    if (value.kind === "member" || value.kind === "index") value = value.object;
    else if (value.kind === "call") value = value.callee;
    else if (value.kind === "binary") value = value.left;
    else if (value.kind === "conditional") value = value.test;
    else return value;
  }
}

/** Whether a key is written with no brackets. With them, V8 names a class over its own `static name()`. */
export function isPlainKey(key: Expr | undefined): key is { kind: "literal"; value: string } {
  return key?.kind === "literal" && typeof key.value === "string" && key.value !== "__proto__";
}
