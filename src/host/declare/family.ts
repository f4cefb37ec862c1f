// From a bound type to its family: the generic type that its `flatMap` stays within.
//   Just<number>  ->  Maybe<A>          Ok<number, Gone>  ->  Result<A, E> = Ok<A, E> | Err<A, E>
import type TS from "typescript";
import { ts } from "../../compiler/syntax/typescript.js";

/** A class, an interface or an alias, as it is declared. */
export interface Generic {
  symbol: TS.Symbol;
  parameters: readonly TS.Type[];
  /** The parameter that a bind gives. An empty case has none. */
  value: TS.Type | undefined;
}

export interface Family {
  /** One, or each case of a union that has no name. */
  parts: Generic[];
  cases: readonly TS.Type[];
}

export const casesOf = (type: TS.Type): readonly TS.Type[] =>
  type.isUnion() ? type.types : [type];

/** The class or interface that `type` is an instance of. */
export function mergeable(type: TS.Type): TS.Symbol | undefined {
  const symbol = type.isUnionOrIntersection() ? undefined : type.getSymbol();
  const flags = ts.SymbolFlags.Class | ts.SymbolFlags.Interface;
  return symbol && symbol.flags & flags ? symbol : undefined;
}

export function familyOf(bound: TS.Type, checker: TS.TypeChecker): Family | undefined {
  const mentioned = ["flatMap", "map"].flatMap((name) =>
    signatures(bound, name, checker).flatMap((signature) =>
      [signature, ...callbacks(signature, checker)].map((each) => each.getReturnType()),
    ),
  );
  const families = [...mentioned, bound]
    .flatMap((type) => asFamily(type, checker) ?? [])
    .filter(({ cases }) => casesOf(bound).every((each) => belongs(each, cases, checker)));
  // A case's own methods may name only that case. Of equals, the sort keeps the first.
  return families.sort((a, b) => b.cases.length - a.cases.length)[0];
}

function asFamily(type: TS.Type, checker: TS.TypeChecker): Family | undefined {
  const own = mergeable(type) ?? type.aliasSymbol;
  const symbols = own ? [own] : casesOf(type).map(mergeable);
  if (!symbols.every((symbol) => symbol !== undefined)) return undefined;
  const parts = [...new Set(symbols)].map((symbol) => genericOf(symbol, checker));
  const cases = parts.flatMap(({ symbol }) => casesOf(checker.getDeclaredTypeOfSymbol(symbol)));
  const binds = cases.every((each) => each.getProperty("flatMap"));
  return binds && parts.some(({ value }) => value) ? { parts, cases } : undefined;
}

export function genericOf(symbol: TS.Symbol, checker: TS.TypeChecker): Generic {
  const declaration = symbol.declarations?.find(
    (node) =>
      ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  const nodes = declaration ? ts.getEffectiveTypeParameterDeclarations(declaration) : [];
  const parameters = nodes.map((node) => checker.getTypeAtLocation(node));
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  const value = ["map", "flatMap"]
    .flatMap((name) => signatures(declared, name, checker))
    .flatMap((signature) => callbacks(signature, checker))
    .map((callback) => firstParameter(callback, checker))
    .find((type) => type && parameters.includes(type));
  return { symbol, parameters, value };
}

/** Whether `type` is one of `cases`, extends or implements one, or is a literal of the same source. */
export function belongs(
  type: TS.Type,
  cases: readonly TS.Type[],
  checker: TS.TypeChecker,
): boolean {
  const identity = (each: TS.Type): unknown =>
    each.aliasSymbol && !mergeable(each) ? each.aliasSymbol : each.getSymbol();
  if (cases.some((each) => identity(each) && identity(each) === identity(type))) return true;
  if (type.isIntersection()) {
    const all = cases.flatMap((each) => (each.isIntersection() ? each.types : [each]));
    return type.types.some((each) => belongs(each, all, checker));
  }
  return supertypes(type, checker).some((base) => belongs(base, cases, checker));
}

function supertypes(type: TS.Type, checker: TS.TypeChecker): TS.Type[] {
  const symbol = mergeable(type);
  const declared = symbol && checker.getDeclaredTypeOfSymbol(symbol);
  const implemented = (symbol?.declarations ?? [])
    .flatMap((node) => (ts.isClassLike(node) ? (node.heritageClauses ?? []) : []))
    .filter(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)
    .flatMap(({ types }) => types.map((node) => checker.getTypeAtLocation(node)))
    .filter((each) => mergeable(each) !== symbol);
  return [...(declared?.getBaseTypes() ?? []), ...implemented];
}

function signatures(type: TS.Type, method: string, checker: TS.TypeChecker): TS.Signature[] {
  return casesOf(type).flatMap((each) => {
    const member = each.getProperty(method);
    return member ? checker.getTypeOfSymbol(member).getCallSignatures() : [];
  });
}

function callbacks(method: TS.Signature, checker: TS.TypeChecker): readonly TS.Signature[] {
  return firstParameter(method, checker)?.getNonNullableType().getCallSignatures() ?? [];
}

function firstParameter(signature: TS.Signature, checker: TS.TypeChecker): TS.Type | undefined {
  const [first] = signature.getParameters();
  return first && checker.getTypeOfSymbol(first);
}
