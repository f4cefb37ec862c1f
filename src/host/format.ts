// Whether a file is an ES module or CommonJS.
import type TS from "typescript";
import { typescript } from "../compiler/load.js";
import type { Source } from "./compile.js";
import { findUp } from "./paths.js";

export type Format = "module" | "commonjs";

/** As Node decides: by the extension, then by package.json. */
export function declaredFormat(file: string): Format | undefined {
  if (/\.m[jt]s$/.test(file)) return "module";
  if (/\.c[jt]s$/.test(file)) return "commonjs";
  const ts = typescript();
  const manifest = findUp("package.json", file);
  const type: unknown = manifest && ts.readConfigFile(manifest, ts.sys.readFile).config?.type;
  return type === "module" || type === "commonjs" ? type : undefined;
}

/** As Node would run what tsc writes under the setting `module`. */
export function formatOf({ file, text }: Source, module?: TS.ModuleKind): Format {
  const declared = declaredFormat(file);
  if (declared) return declared;
  const ts = typescript();
  const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  if (module === ts.ModuleKind.CommonJS || followsNode(module)) {
    // tsc refuses these in CommonJS, and they can run in one way only.
    return hasMetaOrAwait(tree) ? "module" : "commonjs";
  }
  const assignsExports = tree.statements.some((s) => ts.isExportAssignment(s) && s.isExportEquals);
  return ts.isExternalModule(tree) && !assignsExports ? "module" : "commonjs";
}

/** Whether `module` is one of Node16 to NodeNext. */
export function followsNode(module: TS.ModuleKind | undefined): boolean {
  const { Node16, NodeNext } = typescript().ModuleKind;
  return module !== undefined && module >= Node16 && module <= NodeNext;
}

/** Whether the file has `import.meta`, or an `await` outside any function. */
function hasMetaOrAwait(tree: TS.SourceFile): boolean {
  const ts = typescript();
  const awaits = (node: TS.Node): boolean =>
    ts.isAwaitExpression(node) ||
    (ts.isForOfStatement(node) && node.awaitModifier !== undefined) ||
    (ts.isVariableDeclarationList(node) &&
      (node.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.AwaitUsing);
  const pending: [node: TS.Node, isOutside: boolean][] = [[tree, true]];
  for (const [node, isOutside] of pending) {
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return true;
    if (isOutside && awaits(node)) return true;
    ts.forEachChild(node, (child) => {
      pending.push([child, isOutside && !ts.isFunctionLike(node)]);
    });
  }
  return false;
}
