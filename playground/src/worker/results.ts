// Makes the top level of a program show its values, as a console does:
//   total(["tea"]);               ->  $show.value(7, total(["tea"]));
//   parse(""); // throws: words   ->  try { parse(""); } catch (error) { $show.threw(8, error); }
// A variable is shown where the manual's `// =>` follows it, or where it ends the program.
import ts from "typescript";

export interface Show {
  value(line: number, value: unknown): void;
  threw(line: number, error: unknown): void;
}

const { factory } = ts;

export function showResults(
  lineAt: (file: ts.SourceFile, position: number) => number,
): ts.TransformerFactory<ts.SourceFile> {
  return () => (file) => {
    const last = file.statements.findLast(
      (statement) => ts.isExpressionStatement(statement) || ts.isVariableStatement(statement),
    );
    const statements = file.statements.flatMap((statement): ts.Statement[] => {
      const line = lineAt(file, statement.getStart(file));
      const mark = /^\s*\/\/ (=>|throws:)/.exec(file.text.slice(statement.end))?.[1];

      if (ts.isVariableStatement(statement)) {
        const name = statement.declarationList.declarations.at(-1)?.name;
        const isAmbient = statement.modifiers?.some(
          ({ kind }) => kind === ts.SyntaxKind.DeclareKeyword,
        );
        const isShown =
          (mark === "=>" || statement === last) && !isAmbient && name && ts.isIdentifier(name);
        return isShown ? [statement, show("value", line, name)] : [statement];
      }
      if (!ts.isExpressionStatement(statement)) return [statement];
      if (mark === "throws:") return [catching(statement, line)];
      const isPrinted = /^(console\.|["'`]use )/.test(statement.getText(file));
      return [isPrinted ? statement : show("value", line, statement.expression)];
    });
    return factory.updateSourceFile(file, statements);
  };
}

function show(method: keyof Show, line: number, value: ts.Expression): ts.Statement {
  const callee = factory.createPropertyAccessExpression(factory.createIdentifier("$show"), method);
  const values = [factory.createNumericLiteral(line), value];
  return factory.createExpressionStatement(factory.createCallExpression(callee, undefined, values));
}

function catching(statement: ts.Statement, line: number): ts.Statement {
  const handler = factory.createBlock([show("threw", line, factory.createIdentifier("error"))]);
  const clause = factory.createCatchClause("error", handler);
  return factory.createTryStatement(factory.createBlock([statement]), clause, undefined);
}
