// An error in a file that TypeScript has parsed, as forcomp reports it.
import { relative } from "node:path";
import type TS from "typescript";
import { typescript } from "../compiler/load.js";
import { newerSyntaxAt } from "../compiler/newer-syntax.js";
import { InputError } from "./report.js";

type Located = Pick<TS.DiagnosticWithLocation, "file" | "start" | "length" | "messageText">;

function position(source: TS.SourceFile, start: number) {
  const { line, character } = source.getLineAndCharacterOfPosition(start);
  return { file: relative(".", source.fileName), line: line + 1, column: character + 1 };
}

export function placeOf(source: TS.SourceFile, start: number): string {
  return Object.values(position(source, start)).join(":");
}

export function inputErrorAt(
  { file, start, length, messageText }: Located,
  hint: string,
): InputError {
  const newer = newerSyntaxAt({ file: relative(".", file.fileName), text: file.text }, start);
  if (newer) return new InputError([newer], file.text);
  const message = typescript().flattenDiagnosticMessageText(messageText, " ");
  return new InputError([{ ...position(file, start), start, length, message, hint }], file.text);
}
