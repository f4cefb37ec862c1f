import type TS from "typescript";
import { unwrap } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import type { File } from "./file.js";
import { loaded } from "./imports.js";

/** How a file can load more of the package, and the statement before which it should. */
export interface Loader {
  form: "import" | "require";
  before: TS.Statement;
}

/**
 * Where the file itself loads `module`, or with none any part of the package, at its top and at
 * once. No module loads earlier for an import that is added there. Undefined if the file must have
 * its own copy of the helpers.
 */
export function loaderOf(file: File, module?: string): Loader | undefined {
  let loads = known.get(file);
  if (!loads) known.set(file, (loads = mayImport(file)));
  return module === undefined ? [...loads.values()][0] : loads.get(module);
}

const known = new WeakMap<File, Map<string, Loader>>();

function mayImport(file: File): Map<string, Loader> {
  const loads = loadsOf(file);
  // Effect's driver comes with the library, which such a file loads only when it is asked to.
  const isLazy = !loads.has("forcomp/effect") && loadsEffect.test(file.source.text);
  return file.inlinesHelpers || file.hasMocks || isLazy ? new Map() : loads;
}

const loadsEffect = /["'`]forcomp\/effect["'`]\s*[,)]/;

/** The first load of each of the package's modules. Imports come first, as they are hoisted. */
function loadsOf({ source, root }: File): Map<string, Loader> {
  const loads = new Map<string, Loader>();
  const add = (module: string | undefined, loader: Loader): void => {
    if (module && /^forcomp($|\/)/.test(module) && !loads.has(module)) loads.set(module, loader);
  };
  for (const before of source.statements.filter(ts.isImportDeclaration)) {
    const { moduleSpecifier: text, importClause } = before;
    if (!ts.isStringLiteral(text) || importClause?.isTypeOnly) continue;
    add(text.text, { form: "import", before });
  }
  for (const before of source.statements.filter(ts.isVariableStatement)) {
    // Something else may be loaded before a later declarator.
    const value = before.declarationList.declarations[0]?.initializer;
    if (!value || !ts.isCallExpression(unwrap(value))) continue;
    add(loaded(value, root.scope)?.module, { form: "require", before });
  }
  return loads;
}
