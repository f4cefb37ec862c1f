// The mistakes in imports that a type checker would find. The compiler knows of no other module, and
// takes a file that does not import its tag for one with nothing to compile.
import {
  type Expression,
  forEachChild,
  type Identifier,
  isCallExpression,
  isExportDeclaration,
  isIdentifier,
  isImportDeclaration,
  isNamedImports,
  isPropertyAccessExpression,
  isStringLiteralLike,
  type Node,
  type SourceFile,
  SyntaxKind,
} from "typescript";
import { keyOf, type Modules } from "../modules.js";
import type { Problem } from "./problems.js";

const tags = ["For", "guard"];

/** `file` must have its parent links. */
export function importProblems(file: SourceFile, { offered, exports }: Modules): Problem[] {
  const problems: Problem[] = [];
  const declared = new Set<string>();
  const called: Identifier[] = [];

  const report = (node: Node, message: string, hint: string): void => {
    const start = node.getStart(file);
    const length = node.end - start;
    problems.push({ severity: "error", label: "Import:", message, hint, start, length });
  };

  const hintFor = (name: string): string => {
    const home = offered.find((specifier) => exports[specifier]?.includes(name));
    return home ? `Write \`import { ${name} } from "${home}"\`.` : "Check its spelling.";
  };

  /** `names` has each imported name's node, and what the module must call it. */
  const check = (from: Expression | undefined, names: [Node, string][]): void => {
    if (!from || !isStringLiteralLike(from)) return;
    const key = keyOf(from.text);
    if (!Object.hasOwn(exports, key)) {
      const list = offered.map((specifier) => `\`${specifier}\``).join(", ");
      return report(from, `The playground has no module \`${from.text}\`.`, `Use one of ${list}.`);
    }
    for (const [node, name] of names.filter(([, each]) => !exports[key]?.includes(each))) {
      const hint = name === "default" ? "Use braces, or `import * as`." : hintFor(name);
      report(node, `\`${from.text}\` has no export \`${name}\`.`, hint);
    }
  };

  const visit = (node: Node): void => {
    if (isImportDeclaration(node)) {
      const { name, namedBindings: bindings } = node.importClause ?? {};
      const named = bindings && isNamedImports(bindings) ? bindings.elements.map(exported) : [];
      check(node.moduleSpecifier, name ? [[name, "default"], ...named] : named);
    } else if (isExportDeclaration(node)) {
      const clause = node.exportClause;
      const isNamed = clause?.kind === SyntaxKind.NamedExports;
      check(node.moduleSpecifier, isNamed ? clause.elements.map(exported) : []);
    } else if (isCallExpression(node)) {
      const { expression: callee } = node;
      const head = isPropertyAccessExpression(callee) ? callee.expression : callee;
      if (callee.kind === SyntaxKind.ImportKeyword) check(node.arguments[0], []);
      else if (isIdentifier(head) && tags.includes(head.text)) called.push(head);
    } else if (isIdentifier(node) && isDeclaration(node)) {
      declared.add(node.text);
    }
    forEachChild(node, visit);
  };
  visit(file);

  for (const tag of called.filter(({ text }) => !declared.has(text))) {
    report(tag, `\`${tag.text}\` is not imported.`, hintFor(tag.text));
  }
  return problems;
}

type Name = Node & { text: string };

function exported({ propertyName, name }: { propertyName?: Name; name: Name }): [Node, string] {
  const own = propertyName ?? name;
  return [own, own.text];
}

/** Scopes are not told apart: a name that is declared anywhere may be the visitor's own. */
function isDeclaration(name: Identifier): boolean {
  const { parent } = name;
  return "name" in parent && parent.name === name && !isPropertyAccessExpression(parent);
}
