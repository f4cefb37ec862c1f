// Script blocks are compiled before Vue sees them: `<script setup>` hands every import to the
// template, which would make a value of `For`.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { type Diagnostic, transform, type TransformResult } from "../compiler/index.js";
import { unmoved } from "../host/source-map.js";

const commentOrScript =
  /<!--.*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)(.*?)<\/script\s*>/gs;

/** From 0, as in a source map. */
interface Place {
  line: number;
  column: number;
}

/** Compiles each script block of a single-file component as a module of its own. */
export function transformVue(
  text: string,
  filename: string,
  sources: readonly string[],
): TransformResult {
  const diagnostics: Diagnostic[] = [];
  const lines: SourceMapSegment[][] = [];
  let code = "";
  let copied = 0;

  /** Adds `piece`, whose `mappings` count from the first character not yet copied. */
  function append(piece: string, mappings: SourceMapSegment[][]): void {
    const to = endOf(code);
    const from = endOf(text.slice(0, copied));
    mappings.forEach((segments, index) => {
      const target = (lines[to.line + index] ??= []);
      for (const [generated, , line, column] of segments) {
        const at = index === 0 ? to.column + generated : generated;
        if (line === undefined || column === undefined) target.push([at]);
        else target.push([at, 0, from.line + line, line === 0 ? from.column + column : column]);
      }
    });
    code += piece;
  }

  function copy(end: number): void {
    const piece = text.slice(copied, end);
    append(piece, unmoved(piece));
    copied = end;
  }

  for (const { 1: tag, 2: script, index } of text.matchAll(commentOrScript)) {
    if (tag === undefined || script === undefined) continue;
    const start = index + tag.length;
    const lang = /\slang\s*=\s*["']?([jt]sx?)\b/.exec(tag)?.[1] ?? "js";
    const result = transform(script, { filename: `${filename}.${lang}`, sources });
    const { line, column } = endOf(text.slice(0, start));
    for (const found of result.diagnostics) {
      diagnostics.push({
        ...found,
        file: filename,
        start: start + found.start,
        line: line + found.line,
        column: found.line === 1 ? column + found.column : found.column,
      });
    }
    if (result.map === null) continue;
    copy(start);
    append(result.code, decode(result.map.mappings));
    copied += script.length;
  }

  if (copied === 0 || diagnostics.length > 0) return { code: text, map: null, diagnostics };
  copy(text.length);
  const mappings = encode(Array.from(lines, (segments = []) => segments));
  return {
    code,
    map: { version: 3, sources: [filename], sourcesContent: [text], names: [], mappings },
    diagnostics,
  };
}

function endOf(text: string): Place {
  return { line: text.split("\n").length - 1, column: text.length - text.lastIndexOf("\n") - 1 };
}
