// Terse builders for the output tree.
import type TS from "typescript";
import { isAnonymous, type Keyword } from "../syntax/nodes.js";
import type {
  Anchor,
  Arrow,
  Call,
  Declare,
  Expr,
  Member,
  Name,
  Param,
  Return,
  Stmt,
} from "./model.js";

export function name(text: string, at?: Anchor): Name {
  return { kind: "name", text, at };
}

export function literal(value: string | number | boolean | null): Expr {
  return { kind: "literal", value };
}

export function pattern(node: TS.BindingName): Expr {
  return { kind: "pattern", node };
}

export function member(object: Expr, key: string, at?: Anchor): Member {
  return { kind: "member", object, name: key, breaks: false, at };
}

export function index(object: Expr, key: Expr, at?: Anchor): Expr {
  return { kind: "index", object, key, at };
}

export function call(callee: Expr, args: Expr[]): Call {
  return { kind: "call", callee, args, joins: false };
}

export function method(object: Expr, key: string, args: Expr[], at?: Anchor): Call {
  return call(member(object, key, at), args);
}

export function arrow(params: Param[], body: Stmt[]): Arrow {
  return { kind: "arrow", params, body };
}

export function thunk(value: Expr): Arrow {
  return arrow([], [ret(value)]);
}

export function param(target: Expr, type?: TS.TypeNode): Param {
  return { name: target, type };
}

export function binary(left: Expr, operator: string, right: Expr): Expr {
  return { kind: "binary", left, operator, right };
}

export function not(operand: Expr): Expr {
  return { kind: "prefix", operator: "!", operand };
}

export function array(items: Expr[]): Expr {
  return { kind: "array", items };
}

export function isNullish(value: Expr): Expr {
  return binary(value, "==", literal(null));
}

/** Keeps an anonymous function from taking the name of the variable that it is put in. */
export function unnamed(value: Expr): Expr {
  const takesName = value.kind === "source" && isAnonymous(value.node);
  return takesName ? binary(literal(0), ",", value) : value;
}

/** Gives an anonymous function the name that `key` would have given it: `{ key: value }[key]`. */
export function named(key: Expr, value: Expr): Expr {
  const takesName = value.kind === "source" && isAnonymous(value.node);
  return takesName ? index({ kind: "object", entries: [{ key, value }] }, key) : value;
}

export function exprStmt(value: Expr): Stmt {
  return { kind: "expression", value };
}

export function assign(target: Expr, value: Expr): Stmt {
  return exprStmt(binary(target, "=", value));
}

export function declare(keyword: Keyword, target: Param, value?: Expr, at?: Anchor): Declare {
  return { kind: "declare", keyword, items: [{ name: target.name, type: target.type, value }], at };
}

export function constant(target: Expr, value: Expr, at?: Anchor): Declare {
  return declare("const", param(target), value, at);
}

export function joinPoint(target: Expr, fn: Arrow, at?: Anchor): Declare {
  // To spread a declaration and add a field takes the engine's slow path.
  return Object.assign(constant(target, fn, at), { isJoin: fn.params.length > 0 });
}

export function ret(value: Expr | undefined, at?: Anchor): Return {
  return { kind: "return", value, at };
}

export function when(test: Expr, yes: Stmt[], no: Stmt[] = [], at?: Anchor): Stmt {
  return { kind: "if", test, yes, no, at };
}

export function block(body: Stmt[]): Stmt {
  return { kind: "block", body };
}

export function finallyDo(body: Stmt[], cleanup: Stmt[]): Stmt {
  return { kind: "try", body, error: undefined, handler: [], cleanup };
}

export function group(body: Stmt[]): Stmt {
  return { kind: "group", body };
}

export function labelled(labels: readonly string[], body: Stmt): Stmt {
  return labels.reduceRight((inner, label): Stmt => ({ kind: "label", label, body: inner }), body);
}

export function breakOut(label?: string): Stmt {
  return { kind: "break", label };
}

export function awaited(operand: Expr): Expr & { kind: "prefix" } {
  return { kind: "prefix", operator: "await", operand };
}

/** `{ a: true }` for the flags that are set, as a list of one argument or none. */
export function flags(all: Record<string, boolean>): Expr[] {
  const entries = Object.keys(all).flatMap((key) =>
    all[key] ? { key, value: literal(true) } : [],
  );
  return entries.length > 0 ? [{ kind: "object", entries }] : [];
}
