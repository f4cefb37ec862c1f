// Makes the top level of a program show its values, as a console does:
//   total(["tea"]);   ->  $show.value(7, (total(["tea"])));
// A variable is shown where the manual's `// =>` follows it. The last one is shown when the program
// ends, if no expression comes after it. A statement that `// throws:` follows may throw.
//
// This is done to the source, and adds no line to it. In the output, a statement may begin with code
// from any of its lines, or from none.
import {
  type Expression,
  type ExpressionStatement,
  isCallExpression,
  isExpressionStatement,
  isIdentifier,
  isPropertyAccessExpression,
  isStringLiteral,
  isVariableStatement,
  isVoidExpression,
  type SourceFile,
  type Statement,
  SyntaxKind,
} from "typescript";
import { type Edit, guard } from "./guard.js";

export function instrument(file: SourceFile): string {
  const { text, statements } = file;
  const last = statements.findLast(
    (each) => isExpressionStatement(each) || isVariableStatement(each),
  );
  let code = "";
  let copied = 0;
  let ending = "";
  let isPrologue = true;

  for (const statement of statements) {
    isPrologue &&= isDirective(statement);
    if (isPrologue) continue;
    const line = file.getLineAndCharacterOfPosition(statement.getStart()).line + 1;
    const mark = /^\s*\/\/ (=>|throws:)/.exec(text.slice(statement.end))?.[1];
    const variable = variableOf(statement);

    let edits = isExpressionStatement(statement) ? showExpression(statement, line) : [];
    if (variable && (mark === "=>" || statement === last)) {
      const show = `;$show.value(${line}, ${variable});`;
      if (mark) edits = [{ position: statement.end, text: show }];
      else ending = `\n${show}`;
    }
    for (const edit of mark === "throws:" ? guard(statement, line, edits) : edits) {
      code += text.slice(copied, edit.position) + edit.text;
      copied = edit.position + (edit.removed ?? 0);
    }
  }
  return code + text.slice(copied) + ending;
}

function showExpression(statement: ExpressionStatement, line: number): Edit[] {
  const { expression } = statement;
  if (isConsoleCall(expression)) return [];
  // In `void main()`, it is the promise that tells whether the program has ended.
  const isVoidCall = isVoidExpression(expression) && isCallExpression(expression.expression);
  const shown = isVoidCall ? expression.expression : expression;
  return [
    { position: shown.getStart(), text: `$show.value(${line}, (` },
    { position: shown.end, text: shown.end < statement.end ? "))" : "));" },
  ];
}

/** Such as `"use strict";`. Any other string on its own is there to be shown. */
const isDirective = (statement: Statement): boolean =>
  isExpressionStatement(statement) &&
  isStringLiteral(statement.expression) &&
  statement.expression.text.startsWith("use ");

function isConsoleCall(node: Expression): boolean {
  if (!isCallExpression(node) || !isPropertyAccessExpression(node.expression)) return false;
  const owner = node.expression.expression;
  return isIdentifier(owner) && owner.text === "console";
}

/** The last name that `statement` declares, if it is a plain variable that exists at run time. */
function variableOf(statement: Statement): string | undefined {
  if (!isVariableStatement(statement)) return undefined;
  const name = statement.declarationList.declarations.at(-1)?.name;
  const isAmbient = statement.modifiers?.some(({ kind }) => kind === SyntaxKind.DeclareKeyword);
  return name && isIdentifier(name) && !isAmbient ? name.text : undefined;
}
