import type TS from "typescript";
import type { Analysis } from "../analyze/index.js";
import type { Binding, Path } from "../analyze/model.js";
import { helperTexts } from "../helper-texts.generated.js";
import type { Report } from "../report.js";
import { isStatementList } from "../syntax.js";
import { block, call, group, literal, member, name } from "./build.js";
import { Names } from "./names.js";
import type { Anchor, Call, Expr, Replacement, Stmt } from "./tree.js";

export type Helper = keyof typeof helperTexts;

/** A file, lowered: what replaces which of the user's nodes, and the helpers that this needs. */
export class Output {
  readonly replacements = new Map<TS.Node, Replacement>();
  /** Replaced names in `{ name }`, which need their key spelled out. */
  readonly shorthands = new Set<TS.Node>();
  /** Replaced nodes that start a statement after one with no semicolon. */
  readonly openers = new Set<TS.Node>();
  /** The name that each helper in use has in this file. */
  readonly helpers = new Map<Helper, string>();
  /** The variable through which early references reach each binding. */
  readonly links = new Map<Binding, string>();
  /** For names that nested comprehensions may refer to. */
  readonly names: Names;
  readonly undefined: Expr;
  readonly reflect: Expr;

  constructor(
    readonly analysis: Analysis,
    readonly report: Report,
  ) {
    const { taken } = analysis.found;
    this.names = new Names((text) => taken.has(text) || text in helperTexts);
    this.undefined = taken.has("undefined")
      ? { kind: "prefix", operator: "void", operand: literal(0) }
      : name("undefined");
    this.reflect = taken.has("Reflect") ? member(name("globalThis"), "Reflect") : name("Reflect");
  }

  /** What `node` has become so far. */
  read(node: TS.Expression): Expr {
    const replacement = this.replacements.get(node);
    return replacement?.role === "expression" ? replacement.value : { kind: "source", node };
  }

  replace(node: TS.Node, value: Expr): void {
    this.replacements.set(node, { role: "expression", value });
  }

  replaceStatement(node: TS.Node, value: Stmt): void {
    this.replacements.set(node, { role: "statement", value });
  }

  /** Puts several statements for one, with braces where only one may stand. */
  expand({ node, parent }: Path, body: Stmt[]): void {
    const isBare = body.length === 1 && body[0]!.kind !== "if";
    const fits = isBare || isStatementList(parent!.node);
    this.replaceStatement(node, fits ? group(body) : block(body));
  }

  callHelper(helper: Helper, args: Expr[], at?: Anchor): Call {
    return call(name(this.use(helper), at), args);
  }

  private use(helper: Helper): string {
    let text = this.helpers.get(helper);
    if (text !== undefined) return text;
    const { taken } = this.analysis.found;
    // No generated local ends in `$`.
    for (text = helper; taken.has(text);) text += "$";
    this.helpers.set(helper, text);
    for (const other of helperTexts[helper].needs) this.use(other);
    return text;
  }
}
