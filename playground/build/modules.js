import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

const libraries = ["neverthrow", "effect", "fp-ts", "rxjs"];

/** What a program may import: each entry of the package that is not a tool, and the libraries. */
export function offeredModules(root) {
  const { name, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const isTool = (target) => /\/(compiler|host|plugins|cli)\/|\.json"/.test(JSON.stringify(target));
  const entries = Object.keys(exports).filter((path) => !isTool(exports[path]));
  return [...entries.map((path) => path.replace(".", name)), ...libraries];
}

/**
 * The `exports` of src/modules.ts. They are read from the declarations, since a program may import a
 * type without saying that it is one.
 */
export function exportsOf(root, specifiers) {
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const importer = join(root, "index.mts");
  const fileOf = (specifier) =>
    ts.resolveModuleName(
      specifier,
      importer,
      options,
      ts.sys,
      undefined,
      undefined,
      ts.ModuleKind.ESNext,
    ).resolvedModule.resolvedFileName;
  const program = ts.createProgram(specifiers.map(fileOf), options);
  const checker = program.getTypeChecker();
  const namesIn = (module) => checker.getExportsOfModule(module).map(({ name }) => name);

  const exports = {};
  for (const specifier of specifiers) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(specifier)));
    exports[specifier] = namesIn(module);
    for (const member of checker.getExportsOfModule(module)) {
      const target = member.flags & ts.SymbolFlags.Alias && checker.getAliasedSymbol(member);
      if (target && target.declarations?.some(ts.isSourceFile)) {
        exports[`${specifier}/${member.name.toLowerCase()}`] = namesIn(target);
      }
    }
  }
  return exports;
}
