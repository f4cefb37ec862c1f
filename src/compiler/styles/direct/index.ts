// `For.direct`, `result`, `resultAsync` and `nullable` need no callbacks. A bind is a test and an
// early return, and loops and `try` stay as they are written.
//   const a = yield* m   becomes   const a = m; if (a == null) return undefined
import type TS from "typescript";
import { completes } from "../../analyze/completion.js";
import type { Exit } from "../../analyze/model.js";
import { declareCopies } from "../../steps/loops.js";
import type { Block, Loop, Open, Step } from "../../steps/model.js";
import {
  assign,
  binary,
  block,
  breakOut,
  constant,
  declare,
  exprStmt,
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
import type { Expr, Stmt } from "../../tree/model.js";
import type { Lowering } from "../lowering.js";
import { closing } from "../patterns.js";
import type { Direct } from "./binds.js";

interface DirectContext extends Lowering {
  direct: Direct;
}

export function lowerDirectly(lowering: Lowering, steps: Step[], direct: Direct): Stmt[] {
  const cx = { ...lowering, direct };
  const body = sequence(cx, steps);
  if (completes(cx.body.fn.body, cx.body)) body.push(...finish(cx, undefined, undefined));
  return direct.whole?.(cx, body) ?? body;
}

function sequence(cx: DirectContext, steps: Step[], out: Stmt[] = []): Stmt[] {
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i]!;
    if (step.kind === "open") i += writePattern(cx, step, steps.slice(i + 1), out);
    else write(cx, step, out);
    // Other branches of a body around this one may have run while it waited.
    if (mayWait(step)) {
      for (const { outer } of cx.output.entriesOf(cx.body))
        out.push(exprStmt(method(outer, "resume", [])));
    }
  }
  return out;
}

function mayWait(step: Step): boolean {
  return step.kind === "plain"
    ? !!step.node && !step.ends
    : step.kind === "bind" || "body" in step || step.kind === "shell";
}

/** Puts a `try` around the steps of an array pattern, and says how many of `rest` it took. */
function writePattern(
  cx: DirectContext,
  { items, source, node, declares }: Open,
  rest: Step[],
  out: Stmt[],
): number {
  let count = declares ? rest.length : 0;
  for (let open = declares ? 0 : 1; open > 0; count++) {
    open += Number(rest[count]!.kind === "open") - Number(rest[count]!.kind === "close");
  }
  out.push(
    constant(items, cx.output.callHelper("_elements", [source], node), node),
    closing(cx, items, sequence(cx, rest.slice(0, count)), [exprStmt(method(items, "close", []))]),
  );
  return count;
}

function write(cx: DirectContext, step: Step, out: Stmt[]): unknown {
  switch (step.kind) {
    case "plain":
      for (const exit of step.exits) rewriteExit(cx, exit);
      return out.push(step.stmt);
    case "close":
      return out.push(step.stmt);
    case "bind":
      return out.push(...cx.direct.bind(cx, step));
    case "guard":
      return out.push(guard(cx, step.test, step.path.node));
    case "return":
      return out.push(...finish(cx, step.value, step.at));
    case "tail": {
      const at = step.bind.statement.node;
      if (cx.direct.tail) return out.push(ret(cx.direct.tail(cx, step.bind.operand), at));
      const value = name(cx.names.fresh("value"), at);
      const bind = cx.direct.bind(cx, { ...step.bind, param: param(value) });
      return out.push(...bind, ret(cx.direct.finish(cx, value), at));
    }
    case "break":
    case "continue":
      return out.push(step.written ?? breakOut());
    case "give":
      out.push(assign(step.result, unnamed(step.value)));
      return step.label && out.push(breakOut(step.label));
    case "shell":
      for (const { node, body } of step.parts)
        cx.output.replaceStatement(node, block(sequence(cx, body)));
      return out.push(step.stmt);
    case "if": {
      const at = step.isUnmapped ? undefined : step.node;
      return out.push(when(step.test, sequence(cx, step.yes), sequence(cx, step.no), at));
    }
    case "block":
      return writeBlock(cx, step, out);
    case "switch": {
      const clauses = step.clauses.map(({ test, body }) => ({ test, body: sequence(cx, body) }));
      return out.push({ kind: "switch", value: step.value, clauses, at: step.node });
    }
    case "loop":
      return out.push(labelled(step.labels, loop(cx, step)));
    case "each": {
      const { word, source, node: at } = step;
      const head = declare(step.keyword, step.param);
      const body = sequence(cx, step.body);
      return out.push(labelled(step.labels, { kind: "each", head, word, source, body, at }));
    }
    default:
      throw new Error(`forcomp: the direct style has no \`${step.kind}\` step.`);
  }
}

function finish(cx: DirectContext, given: Expr | undefined, at: TS.Node | undefined): Stmt[] {
  const value = given ?? cx.output.undefined;
  return cx.direct.returns?.(cx, value, at) ?? [ret(cx.direct.finish(cx, value), at)];
}

function guard(cx: DirectContext, test: Expr, at: TS.Node): Stmt {
  return when(not(test), [ret(cx.direct.empty?.(cx, at) ?? cx.output.undefined, at)], [], at);
}

/** A `break` or `continue` stays as it is written. */
function rewriteExit(cx: DirectContext, exit: Exit): void {
  const { output } = cx;
  const { path } = exit;
  if (exit.kind === "guard") output.expand(path, [guard(cx, output.read(exit.test), path.node)]);
  if (exit.kind !== "return") return;
  output.expand(path, finish(cx, exit.value && output.read(exit.value), path.node));
}

function writeBlock(cx: DirectContext, { body, result, label, scoped }: Block, out: Stmt[]): void {
  if (result) out.push(declare("let", param(result)));
  if (scoped) out.push(labelled(label ? [label] : [], block(sequence(cx, body))));
  else sequence(cx, body, out);
}

function loop(cx: DirectContext, step: Loop): Stmt {
  const { counter, body } = step;
  const head = declareCopies(step);
  if (counter) head.items.push({ ...param(counter), value: literal(false) });
  return {
    kind: "for",
    head: head.items.length > 0 ? head : undefined,
    update: counter && binary(counter, "=", literal(true)),
    body: sequence(cx, body),
  };
}
