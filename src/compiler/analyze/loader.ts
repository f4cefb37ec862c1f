import type TS from "typescript";
import { unwrap } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { originOf } from "./imports.js";
import type { File } from "./file.js";
import { closest, is } from "./model.js";

/** How a file can load more of the package, and the statement before which it should. */
export interface Loader {
  form: "import" | "require";
  before: TS.Statement;
}

/** Undefined unless the file itself loads the package, at its top and at once. */
export function loaderOf({ source, root }: File): Loader | undefined {
  const imports = source.statements.filter(ts.isImportDeclaration);
  const isOurs = (module: string): boolean => /^forcomp($|\/)/.test(module);
  const loads = ({ moduleSpecifier: text, importClause }: TS.ImportDeclaration): boolean =>
    ts.isStringLiteral(text) && isOurs(text.text) && !importClause?.isTypeOnly;
  if (imports.some(loads)) return { form: "import", before: imports[0]! };
  for (const binding of root.scope.bindings?.values() ?? []) {
    const declarator = closest(binding.path, ({ node }) => ts.isVariableDeclaration(node));
    if (!is(declarator, ts.isVariableDeclaration) || !isOurs(originOf(binding)?.module ?? ""))
      continue;
    const statement = declarator.parent!.parent!;
    const isRequired = ts.isCallExpression(unwrap(declarator.node.initializer!));
    if (isRequired && statement.parent === root && is(statement, ts.isVariableStatement)) {
      return { form: "require", before: statement.node };
    }
  }
  return undefined;
}
