// A project under the type checker, with a draft in place of its generated file.
import { resolve } from "node:path";
import type TS from "typescript";
import { ts } from "../../compiler/syntax/typescript.js";

export interface CheckedProject {
  program: TS.Program;
  checker: TS.TypeChecker;
  generated: TS.SourceFile;
  /** The project's own files, in the order of their names. */
  files: TS.SourceFile[];
  /** The specifiers of the packages that they import, the shortest first. */
  packages: string[];
  isOwn(file: TS.SourceFile): boolean;
  /** The module that `specifier` names in the generated file. */
  moduleAt(specifier: string): TS.Symbol | undefined;
}

/** Gives a function that checks the project with a draft. Every other file is parsed only once. */
export function draftChecker(
  roots: readonly string[],
  given: TS.CompilerOptions,
  target: string,
): (draft: string) => CheckedProject {
  // Only the files that are asked about are checked, and the draft is one of them.
  const options = { ...given, skipLibCheck: false, noCheck: false, noEmit: true };
  const base = ts.createCompilerHost(options, true);
  const parsed = new Map<string, TS.SourceFile | undefined>();
  const rootNames = [...roots.filter((file) => resolve(file) !== target), target];

  return (draft) => {
    const host: TS.CompilerHost = {
      ...base,
      fileExists: (file) => resolve(file) === target || base.fileExists(file),
      getSourceFile(file, version) {
        if (resolve(file) === target) return ts.createSourceFile(file, draft, version, true);
        if (!parsed.has(file)) parsed.set(file, base.getSourceFile(file, version));
        return parsed.get(file);
      },
    };
    const program = ts.createProgram({ rootNames, options, host });
    const checker = program.getTypeChecker();
    // It is a root, and the host above always has it.
    const generated = program.getSourceFile(target)!;
    const isOwn = (file: TS.SourceFile): boolean =>
      file !== generated &&
      !program.isSourceFileFromExternalLibrary(file) &&
      !program.isSourceFileDefaultLibrary(file);
    const files = program
      .getSourceFiles()
      .filter(isOwn)
      .sort((a, b) => compare(a.fileName, b.fileName));

    function moduleAt(specifier: string): TS.Symbol | undefined {
      const ambient = checker.getAmbientModules().find(({ name }) => name === `"${specifier}"`);
      const format = generated.impliedNodeFormat;
      const mode =
        options.moduleResolution === ts.ModuleResolutionKind.Bundler ? undefined : format;
      const found = ts.resolveModuleName(
        specifier,
        target,
        options,
        host,
        undefined,
        undefined,
        mode,
      );
      const file =
        found.resolvedModule && program.getSourceFile(found.resolvedModule.resolvedFileName);
      return ambient ?? (file && checker.getSymbolAtLocation(file));
    }
    return { program, checker, generated, files, packages: packagesOf(files), isOwn, moduleAt };
  };
}

function packagesOf(files: readonly TS.SourceFile[]): string[] {
  const specifiers = files
    .flatMap(({ statements }) => statements.filter(ts.isImportDeclaration))
    .flatMap(({ moduleSpecifier: name }) => (ts.isStringLiteral(name) ? name.text : []))
    .filter((specifier) => !ts.isExternalModuleNameRelative(specifier));
  return [...new Set(specifiers)].sort((a, b) => a.length - b.length || compare(a, b));
}

/** By code units, so that the order is the same in every locale. */
export const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
