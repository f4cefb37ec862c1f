// Makes the top level of a program show its values, as a console does:
//   total(["tea"]);               ->  $show.value(7, (total(["tea"])));
//   parse(""); // throws: words   ->  try { parse(""); } catch (error) { $show.threw(8, error); }
// A variable is shown where the manual's `// =>` follows it. The last one is shown when the program
// ends, if no expression comes after it.
//
// This is done to the source, and adds no line to it. In the output, a statement may begin with code
// from any of its lines, or from none.
import {
  isCallExpression,
  isExpressionStatement,
  isIdentifier,
  isVariableStatement,
  isVoidExpression,
  type SourceFile,
  type Statement,
  SyntaxKind,
} from "typescript";

export function instrument(file: SourceFile): string {
  const { text, statements } = file;
  const last = statements.findLast(
    (each) => isExpressionStatement(each) || isVariableStatement(each),
  );
  let code = "";
  let copied = 0;
  let ending = "";
  const insert = (position: number, piece: string): void => {
    code += text.slice(copied, position) + piece;
    copied = position;
  };

  for (const statement of statements) {
    const start = statement.getStart(file);
    const line = file.getLineAndCharacterOfPosition(start).line + 1;
    const mark = /^\s*\/\/ (=>|throws:)/.exec(text.slice(statement.end))?.[1];
    const variable = variableOf(statement);

    if (variable) {
      const show = `;$show.value(${line}, ${variable});`;
      if (mark === "=>") insert(statement.end, show);
      else if (statement === last) ending = `\n${show}`;
    } else if (!isExpressionStatement(statement)) {
      continue;
    } else if (mark === "throws:") {
      insert(start, "try { ");
      insert(statement.end, ` } catch (error) { $show.threw(${line}, error); }`);
    } else if (!/^(console\.|["'`]use )/.test(text.slice(start))) {
      // In `void main()`, it is the promise that tells whether the program has ended.
      const { expression } = statement;
      const isVoidCall = isVoidExpression(expression) && isCallExpression(expression.expression);
      const shown = isVoidCall ? expression.expression : expression;
      insert(shown.getStart(file), `$show.value(${line}, (`);
      insert(shown.end, text[statement.end - 1] === ";" ? "))" : "));");
    }
  }
  return code + text.slice(copied) + ending;
}

/** The last name that `statement` declares, if it is a plain variable that exists at run time. */
function variableOf(statement: Statement): string | undefined {
  if (!isVariableStatement(statement)) return undefined;
  const name = statement.declarationList.declarations.at(-1)?.name;
  const isAmbient = statement.modifiers?.some(({ kind }) => kind === SyntaxKind.DeclareKeyword);
  return name && isIdentifier(name) && !isAmbient ? name.text : undefined;
}
