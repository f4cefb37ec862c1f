import type TS from "typescript";
import type { Comprehension } from "../../compiler/analyze/model.js";
import { comprehensionsIn } from "../../compiler/inspect.js";
import { ts } from "../../compiler/syntax/typescript.js";
import type { CheckedProject } from "./checked.js";
import { type Entry, entryFor, symbolMember } from "./entry.js";
import { casesOf, familyOf } from "./family.js";

/** Something that the user should know about a place in their code. */
export interface Note {
  node: TS.Node;
  text: string;
}

export interface Found {
  /** The families of the bound types that have no kind under the present draft. */
  entries: Entry[];
  notes: Note[];
}

export function discover(checked: CheckedProject, sources: readonly string[]): Found {
  const { checker, files } = checked;
  const listed = namedBy(listedKinds(checked), checker);
  const entries = new Map<TS.Symbol, Entry>();
  const notes = new Map<string, Note>();
  const bound = files
    .flatMap((file) => comprehensionsIn(file, sources))
    .flatMap((body) => (body.dialect ? [] : boundIn(body, checker)));

  for (const { node, own } of bound) {
    const type = own.isTypeParameter() ? checker.getApparentType(own) : own;
    if (needsNoKind(type, checker)) continue;
    const family = familyOf(type, checker);
    const kinds = casesOf(type).map((each) => symbolMember(each, "kind"));
    const hasKind = kinds.every((kind) => kind !== undefined);
    if (!family) {
      const text = whyUndeclarable(type, checker);
      if (!hasKind && !notes.has(text)) notes.set(text, { node, text });
      continue;
    }
    const { symbol } = family.parts[0]!;
    // A subclass whose methods give the subclass has only its parent's kind.
    const inherits =
      hasKind && family.cases[0]?.getBaseTypes()?.some((base) => symbolMember(base, "kind"));
    if (hasKind && (!inherits || namedBy(kinds, checker).has(symbol))) continue;
    if (listed.has(symbol) || entries.has(symbol)) continue;
    entries.set(symbol, entryFor(family, checked));
  }
  return { entries: [...entries.values()], notes: [...notes.values()] };
}

/** Each type that a body binds, with its operand. An async body of `For.direct` awaits that first. */
function boundIn(body: Comprehension, checker: TS.TypeChecker): { node: TS.Node; own: TS.Type }[] {
  const awaits = body.isAsync && body.isOneShot;
  return [...new Set([...body.operands.values(), ...body.combinators.keys()])].flatMap((node) =>
    boundBy(node, body, checker).map((type) => ({
      node,
      own: (awaits && checker.getAwaitedType(type)) || type,
    })),
  );
}

/** The type of a bind's operand, or those of a group's steps. */
function boundBy(
  operand: TS.Expression,
  { combinators }: Comprehension,
  checker: TS.TypeChecker,
): readonly TS.Type[] {
  const [steps, second] =
    ts.isCallExpression(operand) && combinators.has(operand) ? operand.arguments : [];
  const makers = second ? checker.getTypeAtLocation(second).getCallSignatures() : [];
  if (makers.length > 0) return makers.map((signature) => signature.getReturnType());
  const type = checker.getTypeAtLocation(steps ?? operand);
  if (!steps) return [type];
  // An array and a tuple are references, with their elements for type arguments.
  if (checker.isArrayType(type) || checker.isTupleType(type)) {
    return checker.getTypeArguments(type as TS.TypeReference);
  }
  const members = type.getProperties().map((member) => checker.getTypeOfSymbol(member));
  const indexed = checker.getIndexInfosOfType(type).map((info) => info.type);
  return [...members, ...indexed].map((each) => each.getNonNullableType());
}

/** An array needs no kind. A `Chain` and a nested group are made of other steps, which are seen too. */
function needsNoKind(type: TS.Type, checker: TS.TypeChecker): boolean {
  if (type.flags & ts.TypeFlags.Any) return false;
  if (casesOf(type).some((each) => symbolMember(each, "nested"))) return true;
  return casesOf(type).every(
    (each) => checker.isArrayLikeType(each) || symbolMember(each, "unnamed"),
  );
}

function listedKinds({ checker, moduleAt }: CheckedProject): TS.Symbol[] {
  const forcomp = moduleAt("forcomp");
  const kinds = forcomp && checker.tryGetMemberInModuleExports("Kinds", forcomp);
  return kinds ? checker.getDeclaredTypeOfSymbol(kinds).getProperties() : [];
}

/** The aliases, classes and interfaces that the kinds in these members name. */
function namedBy(members: TS.Symbol[], checker: TS.TypeChecker): Set<TS.Symbol | undefined> {
  const types = members.flatMap((member) => {
    const type = checker.getTypeOfSymbol(member).getNonNullableType().getProperty("type");
    return type ? checker.getTypeOfSymbol(type) : [];
  });
  return new Set(
    types.flatMap((type) => [type.aliasSymbol, ...casesOf(type).map((each) => each.getSymbol())]),
  );
}

function whyUndeclarable(type: TS.Type, checker: TS.TypeChecker): string {
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) {
    return "The checker has no type for this bind. If its import cannot be found, mend that and run this again.";
  }
  const name = checker.typeToString(type);
  return type.getProperty("flatMap")
    ? `${name} is not a named generic type whose parameter is the bound value. Bind it with $, and annotate the result.`
    : `${name} has no flatMap, so it needs a dialect. See forcomp/docs/libraries.md.`;
}
