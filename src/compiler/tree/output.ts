import type TS from "typescript";
import type { File } from "../analyze/file.js";
import type { Binding, Path } from "../analyze/model.js";
import { helperTexts } from "../helper-texts.generated.js";
import type { Report } from "../report.js";
import { isStatementList } from "../syntax/nodes.js";
import { block, call, group, literal, member, name } from "./build.js";
import { Names } from "./names.js";
import type { Anchor, Call, Expr, Replacement, Stmt } from "./model.js";

export type Helper = keyof typeof helperTexts;

const plainUndefined = name("undefined");
const voidZero: Expr = { kind: "prefix", operator: "void", operand: literal(0) };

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
  /** Every generated name. */
  readonly generated = new Set<string>();
  /** The block of each comprehension. */
  readonly bodies: TS.Block[] = [];

  constructor(
    readonly file: File,
    readonly report: Report,
  ) {
    this.names = new Names((text) => file.taken.has(text) || text in helperTexts, this.generated);
  }

  get undefined(): Expr {
    return this.file.taken.has("undefined") ? voidZero : plainUndefined;
  }

  get reflect(): Expr {
    return this.file.taken.has("Reflect") ? member(name("globalThis"), "Reflect") : name("Reflect");
  }

  /** Whether a helper was given a name that a later statement turned out to use. */
  get collides(): boolean {
    return [...this.helpers.values()].some((text) => this.file.taken.has(text));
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
    const { taken } = this.file;
    // No generated local ends in `$`.
    for (text = helper; taken.has(text);) text += "$";
    this.helpers.set(helper, text);
    for (const other of helperTexts[helper].needs) this.use(other);
    return text;
  }
}
