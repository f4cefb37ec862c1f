// What is to be declared for one family, as plain data that outlasts the checker that found it.
import type TS from "typescript";
import { ts } from "../../compiler/syntax/typescript.js";
import type { CheckedProject } from "./checked.js";
import { belongs, type Family, type Generic, genericOf, mergeable } from "./family.js";
import { type ExportPath, exportPathOf } from "./export-paths.js";

export interface Entry {
  name: string;
  node: TS.Node;
  /** The declarations of its cases. */
  cases: TS.Node[];
  /** What the kind's `type` is a union of. */
  parts: (Named & { slots: string[] })[];
  isConstrained: boolean;
  /** The classes and interfaces that take the merge. */
  merges: Merge[];
  /** `Bindable` allows a bare `yield*`. The others give exact results, by a merge or by a list. */
  mechanism: "Bindable" | "Kinded" | "Kinds" | undefined;
  /** Why the mechanism is not `Bindable`. */
  reason?: string;
  /** What the user could merge by hand, beside its declaration. */
  byHand?: "Bindable" | "Kinded";
}

interface Named {
  name: string;
  exportPath: ExportPath | undefined;
}

export interface Merge extends Named {
  parameters: string[];
  value: string;
  isExported: boolean;
}

const otherSlots = ["error", "context", "state"];

export function entryFor({ parts, cases }: Family, checked: CheckedProject): Entry {
  const { checker } = checked;
  const symbols = cases.map(mergeable).filter((symbol) => symbol !== undefined);
  const own = [...new Set(symbols)].map((symbol) => mergeOf(genericOf(symbol, checker), checked));
  const node = declarationOf(parts[0]!.symbol);
  const entry = {
    name: nameOf(parts[0]!.symbol),
    node,
    cases: symbols.map(declarationOf),
    parts: parts.map((part) => ({ ...named(part.symbol, checked), slots: slotsOf(part) })),
    isConstrained: parts.some(({ parameters }) => parameters.some((each) => each.getConstraint())),
    merges: [...own, ...implementers(cases, checked)],
  };
  const iterates = cases.some((each) => symbolMember(each, "iterator"));
  const merge = iterates ? "Kinded" : "Bindable";
  const listed = entry.parts.every(({ exportPath }) => exportPath) ? "Kinds" : undefined;

  if (parts.some(({ parameters }) => parameters.length > otherSlots.length + 1)) {
    return { ...entry, mechanism: undefined, reason: "it has more than four type parameters" };
  }
  if (listed && cases.every((each) => symbolMember(each, "kind")))
    return { ...entry, mechanism: listed };
  if (symbols.length < cases.length) {
    return { ...entry, mechanism: listed, reason: "nothing can be merged into a type literal" };
  }
  const hidden = [...own, ...entry.parts].find(({ exportPath }) => !exportPath);
  if (hidden) {
    const byHand = checked.isOwn(node.getSourceFile()) ? ({ byHand: merge } as const) : {};
    return { ...entry, ...byHand, mechanism: listed, reason: `${hidden.name} is not exported` };
  }
  return {
    ...entry,
    mechanism: merge,
    ...(iterates && { reason: "it has an iterator of its own" }),
  };
}

/** The member of `type` whose key is the unique symbol called `name`. */
export function symbolMember(type: TS.Type, name: string): TS.Symbol | undefined {
  return type.getProperties().find(({ escapedName }) => `${escapedName}`.startsWith(`__@${name}@`));
}

function slotsOf({ parameters, value }: Generic): string[] {
  const free = [...otherSlots];
  return parameters.map((each) => (each === value ? "value" : (free.shift() ?? "")));
}

/** A class that implements a case must gain what the case gains. One that extends it inherits that. */
function implementers(cases: readonly TS.Type[], checked: CheckedProject): Merge[] {
  const { checker, files } = checked;
  return files
    .flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))
    .map((node) => checker.getTypeAtLocation(node))
    .filter((type) => !cases.some((each) => mergeable(each) === type.symbol))
    .filter((type) => belongs(type, cases, checker))
    .filter((type) => !type.getBaseTypes()?.some((base) => belongs(base, cases, checker)))
    .filter((type) => !symbolMember(type, "iterator"))
    .map((type) => mergeOf(genericOf(type.symbol, checker), checked))
    .filter(({ exportPath }) => exportPath);
}

function mergeOf({ symbol, parameters, value }: Generic, checked: CheckedProject): Merge {
  return {
    ...named(symbol, checked),
    parameters: parameters.map((each) => each.symbol.name),
    value: value?.symbol.name ?? "never",
    isExported: !!(ts.getCombinedModifierFlags(declarationOf(symbol)) & ts.ModifierFlags.Export),
  };
}

const named = (symbol: TS.Symbol, checked: CheckedProject): Named => ({
  name: nameOf(symbol),
  exportPath: exportPathOf(symbol, checked),
});

/** A class, an interface or an alias always has a declaration. */
const declarationOf = (symbol: TS.Symbol): TS.Declaration => symbol.declarations![0]!;

function nameOf(symbol: TS.Symbol): string {
  const name = ts.getNameOfDeclaration(declarationOf(symbol));
  return name && ts.isIdentifier(name) ? name.text : "Default";
}
