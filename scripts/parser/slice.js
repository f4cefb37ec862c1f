// Cuts out of the `typescript` package the top-level declarations that some of its exports reach.
// The package is one esbuild bundle, in which no inner name shadows a top-level one. So every
// identifier with a top-level name, other than a property's, refers to that declaration.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const ts = require("typescript");

/** The package's own call also installs symbols and types, and with them the language service. */
const allocator = `setObjectAllocator({
  getNodeConstructor: () => NodeObject,
  getTokenConstructor: () => TokenObject,
  getIdentifierConstructor: () => IdentifierObject,
  getPrivateIdentifierConstructor: () => PrivateIdentifierObject,
  getSourceFileConstructor: () => SourceFileObject,
});`;

/** What a parser has no use for. Were one reached, the slice would be large, or tied to Node. */
const outOfBounds = ["sys", "createTypeChecker", "createProgram"];

/** The text of an ES module that exports `roots`. */
export function sliceTypeScript(roots) {
  const source = parse(readFileSync(require.resolve("typescript"), "utf8"));
  const statements = packageBody(source);
  const exported = exportsOf(statements);
  const missing = roots.filter((name) => !exported.has(name));
  if (missing.length > 0) throw new Error(`TypeScript ${ts.version} has no ${missing.join(", ")}.`);

  const starts = roots.map((name) => exported.get(name));
  const { names, messages } = reach(statements, parse(`${starts};${allocator}`));
  const excess = outOfBounds.find((name) => names.has(name));
  if (excess) {
    throw new Error(
      `One of the members of TypeScript that \`transform\` uses needs \`${excess}\`, which the ` +
        `slim parser cannot hold. They are: ${roots.join(", ")}.`,
    );
  }

  const textOf = (node) => node.getText(source);
  const table = statements.find((statement) => ownerOf(statement) === "Diagnostics");
  const rows = table.declarationList.declarations[0].initializer.properties;
  const kept = statements.flatMap((statement) => {
    if (statement === table && !names.has("Diagnostics")) {
      return `var Diagnostics = { ${rows.filter(({ name }) => messages.has(name.text)).map(textOf)} };`;
    }
    return names.has(ownerOf(statement)) ? textOf(statement) : [];
  });
  const specifiers = roots.map((name, index) => `${starts[index]} as ${name}`);
  return [...kept, allocator, `export { ${specifiers} };`].join("\n");
}

/** The top-level names that `start` reaches, and the rows of the table of messages. */
function reach(statements, start) {
  const parts = new Map();
  for (const statement of statements) {
    const owner = ownerOf(statement);
    parts.set(owner, [...(parts.get(owner) ?? []), statement]);
  }
  // Each row is a call of `diag`.
  const names = new Set(["diag"]);
  const messages = new Set();
  const visit = (node) => {
    if (ts.isIdentifier(node)) {
      if (parts.has(node.text)) names.add(node.text);
    } else if (ts.isPropertyAccessExpression(node) && node.expression.text === "Diagnostics") {
      messages.add(node.name.text);
    } else {
      const hasLabel = !ts.isShorthandPropertyAssignment(node) && node.name?.text !== undefined;
      ts.forEachChild(node, (child) => {
        if (!hasLabel || child !== node.name) visit(child);
      });
    }
  };
  visit(start);
  for (const name of names) parts.get(name).forEach(visit);
  return { names, messages };
}

function parse(text) {
  const how = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  return ts.createSourceFile("typescript.js", text, how);
}

/** `var ts = {}; ((module) => { … })(…)` */
function packageBody(source) {
  return source.statements[1].expression.expression.expression.body.statements;
}

/** `__export(typescript_exports, { isBlock: () => isBlock, … })` */
function exportsOf(statements) {
  const { expression } = statements.find(
    ({ expression: call }) => call?.expression?.text === "__export",
  );
  return new Map(
    expression.arguments[1].properties.map(({ name, initializer }) => [
      name.text,
      initializer.body.text,
    ]),
  );
}

/** The name that a statement declares or fills in. The rest set up parts that are left out. */
function ownerOf(statement) {
  if (ts.isFunctionDeclaration(statement)) return statement.name.text;
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations[0].name.text;
  if (!ts.isExpressionStatement(statement)) return undefined;
  const { expression } = statement;
  // `Name.member = …`
  if (ts.isBinaryExpression(expression)) return expression.left.expression?.text;
  // `((Name2) => { … })(Name || (Name = {}))`, and `__export(name_exports, { … })`
  const [first] = expression.arguments ?? [];
  return expression.expression?.text === "__export" ? first.text : first?.left?.text;
}
