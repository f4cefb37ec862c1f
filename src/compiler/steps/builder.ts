import type TS from "typescript";
import {
  type Binding,
  type Comprehension,
  contains,
  type Exit,
  type Path,
  type Reference,
  within,
} from "../analyze/model.js";
import { isDirect } from "../analyze/shipped.js";
import { errors } from "../diagnostics.js";
import { ts } from "../syntax/typescript.js";
import { constant, name, param, unnamed } from "../tree/build.js";
import type { Names } from "../tree/names.js";
import type { Output } from "../tree/output.js";
import type { Expr, Name, Param, Stmt } from "../tree/model.js";
import type { Bind, Block, Plain, Step } from "./model.js";

export const none: readonly never[] = [];

export function plain(stmt: Stmt): Plain {
  return {
    kind: "plain",
    stmt,
    exits: none,
    node: undefined,
    ends: false,
    declares: none,
    fixed: false,
  };
}

/** Gathers the steps of one body. */
export class Builder {
  steps: Step[] = [];
  /** The statement at hand. */
  statement: Path;
  /** Whether binds need no callbacks, so that loops, `try` and `using` stay native. */
  readonly isDirect: boolean;
  readonly hasComments: boolean;
  /** The dialect's optional members that the body needs, each with the construct that does. */
  readonly needs = new Map<string, string>();
  private references: { of: Path; byNode: Map<TS.Node, Reference> } | undefined;

  constructor(
    readonly body: Comprehension,
    readonly output: Output,
    readonly names: Names,
    /** Lowers the comprehension that `call` is, if it had to wait for a bind in its arguments. */
    readonly waiting: (call: TS.Node) => (() => void) | undefined,
  ) {
    this.statement = this.pathOf(body.fn.body);
    this.isDirect = isDirect(body);
    this.hasComments = /\/[/*]/.test(
      output.file.source.text.slice(body.call.node.pos, body.fn.end),
    );
  }

  holds(node: TS.Node | undefined): boolean {
    return node !== undefined && this.body.bindAncestors.has(node);
  }

  /** Whether `node` is a `yield*`, or an `await` that cuts the body. */
  isBind(node: TS.Node): boolean {
    return this.body.operands.has(node);
  }

  pathOf(node: TS.Node): Path {
    return this.body.details.paths.get(node)!;
  }

  read(node: TS.Expression): Expr {
    return this.output.read(node);
  }

  fresh(role: string, at?: TS.Node): Name {
    return { kind: "name", text: this.names.fresh(role), at };
  }

  /** The steps that `build` adds, as a list of their own. */
  collect(build: () => void): Step[] {
    const outer = this.steps;
    const steps: Step[] = (this.steps = []);
    build();
    this.steps = outer;
    return steps;
  }

  add(step: Step): void {
    this.steps.push(step);
  }

  emit(stmt: Stmt): Plain {
    const step = plain(stmt);
    this.add(step);
    return step;
  }

  /** Evaluates `value` now, into a constant. */
  temporary(role: string, value: Expr, at?: TS.Node): Expr {
    const target = this.fresh(role, at);
    const step = this.emit(constant(target, unnamed(value), at));
    step.declares = [{ name: target.text, lastUse: this.statement.end }];
    return target;
  }

  /** A bind of what is left of the operand of `node`. The caller adds it. */
  bindOf(node: TS.Node, target: Param | undefined): Bind {
    return {
      kind: "bind",
      awaits: ts.isAwaitExpression(node),
      operand: this.read(this.body.operands.get(node)!),
      param: target,
      keyword: "const",
      path: this.pathOf(node),
      statement: this.statement,
      overwrites: undefined,
      declares: none,
      fixed: false,
    };
  }

  bindTemporary(node: TS.Node): Bind {
    const value = this.names.fresh("value");
    const bind = this.bindOf(node, param(name(value, node)));
    bind.declares = [{ name: value, lastUse: this.statement.end }];
    this.add(bind);
    this.output.replace(node, name(value, node));
    return bind;
  }

  branch(test: Expr, yes: () => void, no?: () => void): void {
    const { node } = this.statement;
    this.add({ kind: "if", node, test, yes: this.collect(yes), no: no ? this.collect(no) : [] });
  }

  block(node: TS.Node, scoped: boolean, build: () => void): Block {
    const body = this.collect(build);
    const step: Block = {
      kind: "block",
      node,
      body,
      scoped,
      label: undefined,
      targeted: false,
      result: undefined,
      declares: none,
    };
    this.add(step);
    return step;
  }

  exitsFrom(path: Path): readonly Exit[] {
    const inside = within(this.body.exits, path);
    return inside.filter((exit) => !("target" in exit) || !contains(path, exit.target));
  }

  /** What an identifier in the statement at hand refers to. */
  bindingOf(node: TS.Identifier): Binding | undefined {
    if (this.references?.of !== this.statement) {
      const all = within(this.body.references, this.statement);
      const byNode = new Map(all.map((reference) => [reference.path.node, reference]));
      this.references = { of: this.statement, byNode };
    }
    return this.references.byNode.get(node)?.binding;
  }

  refuse(node: TS.Node, place: string): void {
    const bind = this.body.binds.find(({ node: { pos, end } }) => {
      return node.pos <= pos && end <= node.end;
    });
    this.body.isBroken = true;
    this.output.report.at(bind?.node ?? node, errors.bindNotAllowed(place));
  }
}
