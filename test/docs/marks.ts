// Turns the results that an example shows into checks:
//   total; // => 3                  is compared with the value of the expression after the arrow
//   parse(""); // throws: words     must throw an error whose message holds the words
import { deepStrictEqual, ok } from "node:assert";
import ts from "typescript";
import { type Example, textOf } from "./examples.js";

const resultMark = /(?:^|\s)\/\/ (=>|throws:)(.*)/;

export function syntaxErrors(code: string, fileName: string): string[] {
  const { diagnostics = [] } = ts.transpileModule(code, { fileName, reportDiagnostics: true });
  return diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

/** The lines of the page that show a result. */
export function markedLines({ lines }: Example): number[] {
  return lines.filter(({ text }) => resultMark.test(text)).map(({ number }) => number);
}

/** The example's code with a call to the global `$shown` for each mark. */
export function withChecks(example: Example): string {
  let code = textOf(example.lines);
  const file = ts.createSourceFile(example.name, code, ts.ScriptTarget.Latest, true);
  const edits: { at: number; text: string }[] = [];

  const visit = (node: ts.Node) => {
    ts.forEachChild(node, visit);
    if (!ts.isExpressionStatement(node) && !ts.isVariableStatement(node)) return;
    const [comments] = /^(\s*\/\/.*)*/.exec(code.slice(node.end));
    const [first = "", ...more] = comments.trim().split(/\n\s*/);
    const [, mark, shown] = resultMark.exec(first) ?? [];
    if (!mark) return;
    const { line } = file.getLineAndCharacterOfPosition(code.indexOf(first, node.end));
    const { number } = example.lines[line];
    const wrap = (inner: ts.Node, before: string, after: string) =>
      edits.push({ at: inner.getStart(), text: before }, { at: inner.end, text: after });

    if (mark === "throws:") {
      const words = JSON.stringify(shown.trim());
      wrap(node, "try { ", ` } catch (error) { $shown.threw(${number}, error, ${words}); }`);
      return;
    }
    let expected = shown;
    while (more.length > 0 && syntaxErrors(`(${expected})`, "shown.ts").length > 0) {
      expected += more.shift().slice("//".length);
    }
    if (ts.isExpressionStatement(node)) {
      wrap(node.expression, `$shown.equal(${number}, (`, `), (${expected}))`);
    } else {
      const name = node.declarationList.declarations.at(-1).name.getText();
      wrap(node, "", `; $shown.equal(${number}, ${name}, (${expected}));`);
    }
  };
  visit(file);

  for (const { at, text } of edits.sort((a, b) => b.at - a.at)) {
    code = code.slice(0, at) + text + code.slice(at);
  }
  return code;
}

/** What the checks report to. It throws nothing, as an example could catch that. */
export class Shown {
  reached = new Set<number>();
  problems = new Map<number, string>();

  equal(line: number, actual: unknown, expected: unknown) {
    this.#check(line, () => deepStrictEqual(actual, expected));
  }

  threw(line: number, error: unknown, words: string) {
    this.#check(line, () => ok(`${error}`.includes(words), `It threw "${error}".`));
  }

  #check(line: number, assertion: () => void) {
    this.reached.add(line);
    try {
      assertion();
    } catch (error) {
      this.problems.set(line, error.message);
    }
  }
}
