// Where a body may branch, a closure reads a reassigned variable through the view of the place where
// it was made, and so gets its own branch's value whenever it is called. See runtime/views.ts.
//   () => label   becomes   () => _view.read(_labelCell)
import type TS from "typescript";
import {
  type Binding,
  closest,
  type Comprehension,
  contains,
  is,
  type Owner,
  ownBindings,
  type Path,
  wrapped,
} from "../analyze/model.js";
import { isAccess } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { binary, block, constant, literal, member, method, name, ret } from "../tree/build.js";
import type { Expr, Stmt } from "../tree/model.js";
import type { Output } from "../tree/output.js";

export class Viewer {
  /** The closures that make closures in turn, each with the view that it gives them. */
  private readonly makers = new Map<TS.ConciseBody, { view: string; from: Expr }>();
  /** The references that go through a view. */
  private readonly seen: Path[] = [];

  private constructor(
    private readonly body: Comprehension,
    private readonly output: Output,
    private readonly view: string,
  ) {}

  /** Undefined where no closure reads what differs between branches. */
  static of(body: Comprehension, output: Output): Viewer | undefined {
    const watched = ownBindings(body.details).filter((binding) => binding.watched);
    if (watched.length === 0 && body.linked.length === 0) return undefined;
    const { names } = output;
    const views = { variables: names.fresh("variables"), view: names.fresh("seen") };
    output.views.set(body, views);
    for (const binding of watched) output.cells.set(binding, names.fresh(`${binding.name}Cell`));
    return new Viewer(body, output, views.view);
  }

  /** The value of `cell` for the reference at `path`, if that is in a closure. */
  read(path: Path, cell: string): Expr | undefined {
    return this.through(path, "read", name(cell));
  }

  redirectReads(): void {
    const { body, output } = this;
    const redirectAll = (
      binding: Binding,
      make: (path: Path<TS.Identifier>) => Expr | undefined,
    ): void => {
      for (const reference of binding.references) {
        const value =
          reference.write || binding.early.includes(reference) ? undefined : make(reference.path);
        if (value) redirect(reference.path, value, output);
      }
    };
    const others = new Set<Binding>();
    for (const binding of ownBindings(body.details)) {
      const cell = output.cells.get(binding);
      if (cell) redirectAll(binding, (path) => this.read(path, cell));
      else if (binding.captured) others.add(binding);
    }
    // A closure that uses another, such as `() => show()`, passes its own branch on to that one.
    for (let count = -1; count < this.seen.length;) {
      count = this.seen.length;
      for (const binding of others) {
        const declaration = closest(binding.path.parent, ({ node }) => !isPatternPart(node))!;
        const sources = [declaration, ...binding.writes.map(({ write }) => write!)];
        if (!this.seen.some((path) => sources.some((source) => contains(source, path)))) continue;
        others.delete(binding);
        redirectAll(binding, (path) => this.pass(path));
      }
    }
  }

  private pass(path: Path<TS.Identifier>): Expr | undefined {
    const value = this.through(path, "pass", name(path.node.text, path.node));
    // Other branches run while `show(await x)` waits, so its last argument passes the branch again.
    const last = value && lastAfterPause(headOf(path));
    if (last) {
      const view = this.viewFor(path.scope.owner, path);
      this.output.wrap(last, (operand) => method(view, "pass", [operand]));
    }
    return value;
  }

  /** Has each closure that makes closures start by taking the view for them. */
  declareViews(): void {
    const { output } = this;
    for (const [node, { view, from }] of this.makers) {
      const taken = constant(name(view), method(from, "now", []));
      const own = this.statementsOf(node);
      const directives = own.findIndex((stmt) => !isDirective(stmt));
      output.replaceStatement(node, block(own.toSpliced(Math.max(directives, 0), 0, taken)));
    }
  }

  private statementsOf(node: TS.ConciseBody): Stmt[] {
    const { output } = this;
    const replaced = (each: TS.Node): Stmt | undefined => {
      const replacement = output.replacements.get(each);
      return replacement?.role === "statement" ? replacement.value : undefined;
    };
    const whole = replaced(node);
    if (whole) return whole.kind === "block" ? whole.body : [whole];
    if (!ts.isBlock(node)) return [ret(output.read(node))];
    return node.statements.map(
      (each) => replaced(each) ?? { kind: "statement", node: each, bare: false },
    );
  }

  private through(path: Path, operation: string, operand: Expr): Expr | undefined {
    const { owner } = path.scope;
    const head = headOf(path);
    // A tag has to stay a name.
    if (owner.node === this.body.fn || (head.parent && "tagName" in head.parent.node))
      return undefined;
    this.seen.push(path);
    const value = method(this.viewFor(owner, path), operation, [operand]);
    const needsBrackets = is(head.parent, ts.isNewExpression) || is(head.parent, ts.isDecorator);
    return needsBrackets ? binary(literal(0), ",", value) : value;
  }

  /** The view of the place where the closure `owner`, which holds `path`, was made. */
  private viewFor(owner: Owner, path: Path): Expr {
    const maker = owner.parent!;
    if (maker.node === this.body.fn) {
      const view = name(this.view, path.node);
      return this.isBound(path) ? member(view, "bound") : view;
    }
    const from = this.viewFor(maker, path);
    // A nested comprehension, an initializer and a parameter's default have no place for a statement.
    const code =
      ts.isFunctionLike(maker.node) && "body" in maker.node ? maker.node.body : undefined;
    const isInside = code && closest(path, ({ node }) => node === code);
    if (!code || !isInside || maker.details) return from;
    const known = this.makers.get(code) ?? { view: this.output.names.fresh("seen"), from };
    this.makers.set(code, known);
    return name(known.view, path.node);
  }

  /** Whether `path` stands in what is bound, with no other bind there. */
  private isBound(path: Path): boolean {
    const { body } = this;
    const operand = closest(
      path,
      ({ node, parent }) =>
        node === body.fn || (is(parent, ts.isYieldExpression) && body.holders.has(parent.node)),
    )!;
    return !!body.dialect && operand.node !== body.fn && !body.holders.has(operand.node);
  }
}

/** Puts `value` for the name at `path`. */
export function redirect(path: Path, value: Expr, output: Output): void {
  const { node, parent } = path;
  output.replace(node, value);
  if (is(parent, ts.isShorthandPropertyAssignment) && parent.node.name === node) {
    output.shorthands.add(node);
  }
}

/** All of `name.a.b`, given its `name`. */
function headOf(path: Path): Path {
  const { node, parent } = wrapped(path);
  return is(parent, isAccess) && parent.node.expression === node ? headOf(parent) : wrapped(path);
}

/** The last argument of the call of `callee`, if that call has an `await` or a `yield` in it. */
function lastAfterPause({ node, parent }: Path): TS.Expression | undefined {
  const isCall = is(parent, ts.isCallExpression) || is(parent, ts.isNewExpression);
  const args = isCall && parent.node.expression === node ? parent.node.arguments : undefined;
  const last = args?.some(pauses) ? args.at(-1) : undefined;
  return last && ts.isSpreadElement(last) ? last.expression : last;
}

function pauses(node: TS.Node): boolean {
  if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return true;
  return !ts.isFunctionLike(node) && !!ts.forEachChild(node, pauses);
}

function isPatternPart(node: TS.Node): boolean {
  return (
    ts.isBindingElement(node) || ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)
  );
}

function isDirective(stmt: Stmt): boolean {
  const node = stmt.kind === "statement" ? stmt.node : undefined;
  return !!node && ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}
