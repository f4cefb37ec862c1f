// How generated code names a body's dialect or unit. Each is evaluated once, before the body.
import type TS from "typescript";
import {
  type Binding,
  type Comprehension,
  mayBeAssignedElsewhere,
  lookUp,
} from "../analyze/model.js";
import { hasModifier, isAccess, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";
import { arrow, call, member, method, name, param, ret } from "../tree/build.js";
import type { Names } from "../tree/names.js";
import type { Output } from "../tree/output.js";
import type { Expr } from "../tree/model.js";

export class MonadReference {
  /** What to evaluate before the body, and the name that the body knows it by, if it needs one. */
  before: { value: Expr; alias: Expr | undefined } | undefined;
  private readonly given: TS.Expression | undefined;
  private reference: Expr | undefined;

  constructor(
    private readonly body: Comprehension,
    private readonly output: Output,
    private readonly names: Names,
  ) {
    const given = (this.given = body.dialect ?? body.unit);
    if (!given) return;
    if (this.canRepeat(given)) this.reference = output.read(given);
    else this.before = { value: output.read(given), alias: undefined };
  }

  /** The dialect. */
  get dialect(): Expr {
    return (this.reference ??= this.alias("dialect", this.output.read(this.given!)));
  }

  /** The unit as a value that may be passed on, with its receiver. */
  get detachedUnit(): Expr {
    const { unit } = this;
    if (unit.kind !== "source" || !isAccess(unit.node)) return unit;
    const value = name(this.names.fresh("value"));
    return arrow([param(value)], [ret(call(unit, [value]))]);
  }

  /** The dialect, or `{ of }` for a unit. */
  get type(): Expr {
    if (this.body.dialect) return this.dialect;
    return { kind: "object", entries: [{ key: "of", value: this.detachedUnit }] };
  }

  /** What to call to wrap a plain value. */
  get unit(): Expr {
    if (this.body.dialect) return member(this.dialect, "of");
    return (this.reference ??= this.alias("of", this.boundUnit(this.given!)));
  }

  private alias(role: string, value: Expr): Expr {
    const alias = name(this.names.fresh(role), this.given);
    this.before = { value, alias };
    return alias;
  }

  /** `Promise.resolve` needs its `this`. */
  private boundUnit(unit: TS.Expression): Expr {
    const { output } = this;
    const access = unwrap(unit);
    if (!isAccess(access) || output.replacements.has(access)) return output.read(unit);
    const object = access.expression;
    if (object.kind === Kind.SuperKeyword) return method(output.read(unit), "bind", [name("this")]);
    const owner = output.read(object);
    if (ts.isIdentifier(object) || object.kind === Kind.ThisKeyword) {
      return method(output.read(unit), "bind", [owner]);
    }
    const receiver = name(this.names.fresh("receiver"), object);
    output.replace(object, receiver);
    const bound = method(output.read(unit), "bind", [receiver]);
    return call(arrow([param(receiver)], [ret(bound)]), [owner]);
  }

  /** Whether the expression means the same at every place in the body, and has no effect. */
  private canRepeat(given: TS.Expression): boolean {
    const { body, output } = this;
    const isMember = ts.isPropertyAccessExpression(given) && !given.questionDotToken;
    const node = isMember ? given.expression : given;
    if (!ts.isIdentifier(node) || output.replacements.has(node)) return false;
    if (body.details.scopes.some(({ bindings }) => bindings?.has(node.text))) return false;
    const binding = lookUp(body.call.scope, node.text);
    // A function that returns a combinator may hide the name.
    const nested = [...body.combinators.values()];
    if (nested.some(({ scope }) => lookUp(scope, node.text) !== binding)) return false;
    if (binding && (binding.writes.length > 0 || mayBeAssignedElsewhere(binding))) return false;
    if (!isMember) return binding !== undefined;
    return body.dialect
      ? body.shipped !== undefined
      : isMethod(binding, node.text, given.name.text);
  }
}

/** Whether `owner.key` is taken for a plain method: an import's, a class's own, or a standard unit. */
function isMethod(binding: Binding | undefined, owner: string, key: string): boolean {
  if (!binding) return ["Array.of", "Promise.resolve"].includes(`${owner}.${key}`);
  const declaration = binding.path.parent!.node;
  if (!ts.isClassDeclaration(declaration)) return binding.kind === "import";
  return declaration.members.some(
    (each) =>
      ts.isMethodDeclaration(each) &&
      hasModifier(each, Kind.StaticKeyword) &&
      ts.isIdentifier(each.name) &&
      each.name.text === key,
  );
}
