// How the generated file can name a type: the module that exports it, and its name there.
import { dirname, relative, sep } from "node:path";
import type TS from "typescript";
import { ts } from "../../compiler/syntax/typescript.js";
import { findUp } from "../paths.js";
import type { CheckedProject } from "./checked.js";

export interface ExportPath {
  /** Undefined for a global type. */
  module: string | undefined;
  /** The namespaces around it, and last its name. */
  path: string[];
}

/** How deep in namespaces a type is looked for. */
const depth = 3;

export function exportPathOf(symbol: TS.Symbol, checked: CheckedProject): ExportPath | undefined {
  const { checker, generated } = checked;
  const source = symbol.declarations?.[0]?.getSourceFile();
  if (!source) return undefined;
  const modules = checked.isOwn(source)
    ? [relativeSpecifier(dirname(generated.fileName), source.fileName)]
    : [];
  for (const module of [...modules, ...checked.packages, ...specifiersInPackage(source.fileName)]) {
    const exporter = checked.moduleAt(module);
    const path = exporter && pathTo(symbol, checker.getExportsOfModule(exporter), depth, checker);
    if (path) return { module, path };
  }
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;
  const globals = checker
    .getSymbolsInScope(generated, meaning)
    .filter(({ name }) => !name.startsWith('"'));
  const path = pathTo(symbol, globals, depth, checker);
  return path && { module: undefined, path };
}

function pathTo(
  wanted: TS.Symbol,
  symbols: readonly TS.Symbol[],
  levels: number,
  checker: TS.TypeChecker,
): string[] | undefined {
  const entries = symbols.map((symbol) => ({
    name: symbol.name,
    symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
  }));
  const [declaration] = wanted.declarations ?? [];
  const found = entries.filter(
    ({ symbol }) => declaration && symbol.declarations?.includes(declaration),
  );
  const direct = found.find(({ name }) => name === wanted.name) ?? found[0];
  if (direct) return [direct.name];
  if (levels === 1) return undefined;
  for (const { name, symbol } of entries) {
    if (!(symbol.flags & ts.SymbolFlags.Module) || name === "globalThis") continue;
    const path = pathTo(wanted, checker.getExportsOfModule(symbol), levels - 1, checker);
    if (path) return [name, ...path];
  }
  return undefined;
}

/** With the extension of the output, which every kind of module resolution takes. */
function relativeSpecifier(folder: string, file: string): string {
  const path = relative(folder, file)
    .split(sep)
    .join("/")
    .replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  return path.startsWith("../") ? path : `./${path}`;
}

/** The package that holds `file`, and the file itself, which a package without `exports` lets in. */
function specifiersInPackage(file: string, from = file): string[] {
  const manifest = findUp("package.json", from);
  if (manifest === undefined) return [];
  const name: unknown = ts.readConfigFile(manifest, ts.sys.readFile).config?.name;
  const folder = dirname(manifest);
  // A package.json without a name only sets the format of a folder.
  if (typeof name !== "string") {
    return dirname(folder) === folder ? [] : specifiersInPackage(file, folder);
  }
  const root = name.replace(/^@types\/(.*)__/, "@$1/").replace(/^@types\//, "");
  return [root, root + relativeSpecifier(folder, file).slice(1)];
}
