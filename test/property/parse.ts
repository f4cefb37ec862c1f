import ts from "typescript";

let last: ts.SourceFile | undefined;

/** A body is read many times in a row, once or more for each type, so the last tree is kept. */
export function parse(text: string, filename = "input.ts"): ts.SourceFile {
  if (last?.text !== text || last.fileName !== filename) {
    last = ts.createSourceFile(filename, text, ts.ScriptTarget.Latest, true);
  }
  return last;
}
