import type TS from "typescript";
import type { File } from "../analyze/file.js";
import { originOf } from "../analyze/imports.js";
import { closest, is } from "../analyze/model.js";
import { boundNames, hasModifier, isAccess, isStatementList, unwrap } from "../syntax/nodes.js";
import { Kind, ts } from "../syntax/typescript.js";

/** An `import` or `require` of a tag, which compiled code has no use for. */
export interface SpentImport {
  statement: TS.Statement;
  /** Its other names. */
  kept: TS.Identifier[];
  /** It loads one of the user's `sources`, which may do something when it is loaded. */
  isForeign: boolean;
}

export function spentImports({ tags, usedImports, typeofNames }: File): SpentImport[] {
  const bindings = [...tags].filter(
    ({ name, path }) => !usedImports.has(path.node) && !typeofNames.has(name),
  );
  const spent = new Set<TS.Node>(bindings.map(({ path }) => path.node));
  const found = new Map<TS.Node, SpentImport>();
  for (const binding of bindings) {
    const path = closest(binding.path, ({ node }) => ts.isStatement(node));
    if (!is(path, ts.isStatement) || !isStatementList(path.parent!.node)) continue;
    const statement = path.node;
    const kept = namesOf(statement)?.filter((name) => !spent.has(name));
    const isForeign = originOf(binding)?.module !== "forcomp";
    const canGo = ts.isImportDeclaration(statement) || (kept?.length === 0 && !isForeign);
    if (kept && canGo) found.set(statement, { statement, kept, isForeign });
  }
  return [...found.values()];
}

/** Undefined for a statement that does more than bring in names. */
function namesOf(statement: TS.Statement): TS.Identifier[] | undefined {
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings: more } = statement.importClause!;
    const others = !more ? [] : ts.isNamedImports(more) ? more.elements : [more];
    return [...(name ? [name] : []), ...others.map((other) => other.name)];
  }
  if (!ts.canHaveModifiers(statement) || hasModifier(statement, Kind.ExportKeyword))
    return undefined;
  if (ts.isImportEqualsDeclaration(statement)) return [statement.name];
  if (!ts.isVariableStatement(statement)) return undefined;
  const { declarations } = statement.declarationList;
  // Without its `await`, the code after it would run a turn earlier.
  const awaits = declarations.some(({ initializer }) => initializer && isAwaited(initializer));
  return awaits ? undefined : declarations.flatMap(({ name }) => boundNames(name));
}

function isAwaited(value: TS.Expression): boolean {
  const node = unwrap(value);
  return isAccess(node) ? isAwaited(node.expression) : ts.isAwaitExpression(node);
}
