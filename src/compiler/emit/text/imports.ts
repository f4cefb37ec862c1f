import type TS from "typescript";
import { isDirective } from "../../syntax/directives.js";
import { hasModifier, lacksSemicolon } from "../../syntax/nodes.js";
import { Kind, ts } from "../../syntax/typescript.js";
import type { HelperImport } from "../helpers.js";
import { type SpentImport, spentImports } from "../imports.js";
import type { Edit, Printer } from "./printer.js";

/** The edits that take the tags out of the file's imports. */
export function importEdits(p: Printer): Edit[] {
  const { statements } = p.output.file.source;
  const spent = spentImports(p.output.file);
  const gone = spent.filter(({ kept, isForeign }) => kept.length === 0 && !isForeign);
  const removed = gone.map(({ statement }) => statement);
  // A file with no import or export is a script, which is sloppy and declares globals.
  const staysModule = statements.some((node) => marksModule(node) && !removed.includes(node));
  const marker = staysModule ? undefined : removed.find(marksModule);

  return spent.flatMap((each) => {
    const { statement: node } = each;
    if (!removed.includes(node)) return ts.isImportDeclaration(node) ? narrow(p, node, each) : [];
    return [remove(p, node, node === marker ? "export {};" : separator(p, node, removed))];
  });
}

/** Adds an import of helpers to `edits`, on a line of its own above any that is there. */
export function importHelpers(p: Printer, edits: Edit[], wanted: HelperImport): void {
  const { form, before: node, module, names } = wanted;
  const list = names.map(([exported, local]) =>
    exported === local ? local : `${exported}${form === "import" ? " as" : ":"} ${local}`,
  );
  const line =
    form === "import"
      ? `import { ${list.join(", ")} } from "${module}";\n`
      : `const { ${list.join(", ")} } = require("${module}");\n`;
  const above = p.comments.above(node.pos).at(-1);
  const start = above && isDirective(p.text, above) ? above.pos : p.startOf(node);
  const other = edits.find((edit) => edit.node === node && edit.start <= start);
  if (other) other.replacement = line + other.replacement;
  else edits.push({ node, start, end: start, replacement: line });
}

function marksModule(node: TS.Statement): boolean {
  if (ts.isImportEqualsDeclaration(node)) return ts.isExternalModuleReference(node.moduleReference);
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return true;
  if (ts.isExportAssignment(node)) return true;
  return ts.canHaveModifiers(node) && hasModifier(node, Kind.ExportKeyword);
}

/** Keeps the statements before and after from running together, or a string from becoming a directive. */
function separator(p: Printer, node: TS.Statement, removed: TS.Statement[]): string {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true);
  scanner.setText(p.text, node.end);
  if (scanner.scan() === Kind.StringLiteral) return ";";
  const { statements } = p.output.file.source;
  const before = statements[statements.indexOf(node) - 1];
  if (before && removed.includes(before)) return "";
  const isOpen =
    node.pos > 0 &&
    (before ? lacksSemicolon(before, p.text) : !";{".includes(p.text[node.pos - 1]!));
  // Any other statement may come to start with a bracket once it is compiled.
  const isDeclaration = /^(import|export|const|let|var|function|class)$/.test(
    scanner.getTokenText(),
  );
  const isSafe = isDeclaration && !removed.some(({ pos }) => pos === node.end);
  return isOpen && !isSafe ? ";" : "";
}

/** A statement that has a line to itself takes the line along. */
function remove(p: Printer, node: TS.Statement, replacement: string): Edit {
  const start = p.startOf(node);
  const lineStart = p.lines.startOf(p.lines.rowAt(start));
  const lineEnd = Math.min(p.text.length, p.lines.startOf(p.lines.rowAt(node.end) + 1));
  const around = p.text.slice(lineStart, start) + p.text.slice(node.end, lineEnd);
  const isAlone = replacement === "" && /^[ \t\r\n]*$/.test(around);
  return {
    node,
    start: isAlone ? lineStart : start,
    end: isAlone ? lineEnd : node.end,
    replacement,
  };
}

function narrow(p: Printer, node: TS.ImportDeclaration, { kept }: SpentImport): Edit[] {
  const clause = node.importClause!;
  const cut = (start: number, end: number, replacement = ""): Edit => ({
    node,
    start,
    end,
    replacement,
  });
  if (kept.length === 0) return [cut(p.startOf(clause), p.startOf(node.moduleSpecifier))];
  const list = clause.namedBindings;
  if (!list || !ts.isNamedImports(list) || (clause.name && !kept.includes(clause.name))) return [];

  const { elements } = list;
  const left = elements.filter(({ name }) => kept.includes(name));
  if (left.length === 0) return [cut(clause.name!.end, list.end)];
  // `import { type T }` would still load the module under `verbatimModuleSyntax`.
  if (!clause.name && left.every(({ isTypeOnly }) => isTypeOnly)) {
    const names = left.map((item) =>
      p.text.slice(p.startOf(item.propertyName ?? item.name), item.end),
    );
    return [cut(p.startOf(clause), clause.end, `type { ${names.join(", ")} }`)];
  }
  const last = left.at(-1)!;
  const edits = elements
    .slice(0, elements.indexOf(last))
    .flatMap((item, i) =>
      left.includes(item) ? [] : [cut(p.startOf(item), p.startOf(elements[i + 1]!))],
    );
  return last === elements.at(-1) ? edits : [...edits, cut(last.end, elements.at(-1)!.end)];
}
