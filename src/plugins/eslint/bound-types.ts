// Whether a value is of the type that a body binds. The checker is the project's own, of any version,
// so this uses its methods alone: flags and kinds are numbered differently in each.
import type TS from "typescript";

export interface BoundType {
  has(type: TS.Type): boolean;
  /** A list of lists is an ordinary result, where a success that holds a failure is not. */
  isList: boolean;
}

const casesOf = (type: TS.Type): readonly TS.Type[] => (type.isUnion() ? type.types : [type]);

const identityOf = (type: TS.Type): TS.Symbol | undefined => type.getSymbol() ?? type.aliasSymbol;

/** In the dialect form, the body's own type is whatever its `$` takes, even if it has no `$`. */
export function operandTypeOf(body: TS.Expression, checker: TS.TypeChecker): TS.Type | undefined {
  const [dollar] = checker.getContextualType(body)?.getCallSignatures()[0]?.parameters ?? [];
  const bind = dollar && checker.getTypeOfSymbol(dollar).getCallSignatures().at(-1);
  return bind?.typeParameters?.[0]?.getConstraint();
}

export function boundTypeOfDialect(
  body: TS.Expression,
  checker: TS.TypeChecker,
): BoundType | undefined {
  const bound = operandTypeOf(body, checker);
  // `nullable` binds every value.
  if (!bound || checker.isTypeAssignableTo(checker.getNumberType(), bound)) return undefined;

  const has = (type: TS.Type): boolean =>
    casesOf(bound).some(
      (own) =>
        checker.isTypeAssignableTo(type, own) &&
        (!isLookalike(own, type) || identityOf(own) === identityOf(type)),
    );
  return { has, isList: casesOf(bound).some(isList) };
}

/** Any function fits an `IO`, and a `Fiber`, a `Ref` or an `Option` may fit an `Effect`. */
function isLookalike(own: TS.Type, type: TS.Type): boolean {
  const isError = type.getProperty("stack") !== undefined;
  return own.getCallSignatures().length > 0 || (identityOf(own)?.name === "Effect" && !isError);
}

/** In the method form, it is whatever has a `flatMap` in common with one of the `samples`. */
export function boundTypeOfMethods(
  samples: readonly TS.Type[],
  checker: TS.TypeChecker,
): BoundType {
  const methodsOf = (type: TS.Type): TS.Symbol[] =>
    casesOf(type).flatMap((each) => each.getProperty("flatMap") ?? []);
  // A case may have a `flatMap` of its own, which then gives the whole type.
  const familyOf = (type: TS.Type): TS.Declaration[] => {
    const methods = methodsOf(type);
    const signatures = methods.flatMap((each) => checker.getTypeOfSymbol(each).getCallSignatures());
    const related = signatures.flatMap((each) => methodsOf(each.getReturnType()));
    return [...methods, ...related].flatMap((each) => each.declarations ?? []);
  };
  const own = new Set(samples.flatMap(familyOf));
  return {
    has: (type) => familyOf(type).some((each) => own.has(each)),
    isList: samples.flatMap(casesOf).some(isList),
  };
}

function isList(type: TS.Type): boolean {
  const isSequence = /^(?:Async)?Iterable$/.test(identityOf(type)?.name ?? "");
  const hasSize = ["length", "size"].some((name) => type.getProperty(name));
  return isSequence || hasSize;
}

/** Whether some case of `type` is the body's own, or all are. */
export function fit(
  type: TS.Type,
  own: BoundType,
  checker: TS.TypeChecker,
): "all" | "some" | "none" {
  const cases = casesOf(checker.getBaseConstraintOfType(type) ?? type);
  // This leaves out `any` and `never`, which fit everything, and a string, which is iterable.
  const fitting = cases.filter(
    (each) => !checker.isTypeAssignableTo(each, checker.getStringType()) && own.has(each),
  );
  return fitting.length === 0 ? "none" : fitting.length < cases.length ? "some" : "all";
}
