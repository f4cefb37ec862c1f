// Script blocks are compiled before Vue sees them: `<script setup>` hands every import to the
// template, which would make a value of `For`.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Diagnostic } from "../compiler/diagnostics.js";
import { type TransformResult, transformText } from "../compiler/transform.js";
import { unmoved } from "../host/source-map.js";

const commentOrScript =
  /<!--.*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)(.*?)<\/script\s*>/gs;

/** Lent to each block. The compiler would otherwise write it, and `<script setup>` refuses it. */
const moduleMark = "export {};\n";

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

  /** Adds `piece`, whose `mappings` have the first character not yet copied on line `first`. */
  function append(piece: string, mappings: SourceMapSegment[][], first: number): void {
    const to = endOf(code);
    const from = endOf(text.slice(0, copied));
    mappings.forEach((segments, index) => {
      const target = (lines[to.line + index] ??= []);
      for (const [generated, , line, column] of segments) {
        const at = index === 0 ? to.column + generated : generated;
        if (line === undefined || column === undefined) target.push([at]);
        else
          target.push([
            at,
            0,
            from.line + line - first,
            line === first ? from.column + column : column,
          ]);
      }
    });
    code += piece;
  }

  function copy(end: number): void {
    const piece = text.slice(copied, end);
    append(piece, unmoved(piece), 0);
    copied = end;
  }

  for (const { 1: tag, 2: script, index } of text.matchAll(commentOrScript)) {
    if (tag === undefined || script === undefined) continue;
    const start = index + tag.length;
    const lang = /\slang\s*=\s*["']?([jt]sx?)\b/.exec(tag)?.[1] ?? "js";
    const result = transformText(moduleMark + script, `${filename}.${lang}`, sources, "plain");
    const { line, column } = endOf(text.slice(0, start));
    for (const found of result.diagnostics) {
      diagnostics.push({
        ...found,
        file: filename,
        start: start + Math.max(0, found.start - moduleMark.length),
        line: line + Math.max(1, found.line - 1),
        column: found.line <= 2 ? column + found.column : found.column,
      });
    }
    if (result.map === null) continue;
    copy(start);
    append(result.code.slice(moduleMark.length), decode(result.map.mappings).slice(1), 1);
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
