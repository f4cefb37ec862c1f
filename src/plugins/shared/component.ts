// A component's scripts are compiled before its framework sees them: Vue hands every import to the
// template, which would make a value of `For`, and Svelte keeps the name `$` for itself.
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import MagicString, { Bundle } from "magic-string";
import type { Diagnostic, SourceMap, TransformResult } from "../../compiler/index.js";
import { locate } from "../../compiler/diagnostics.js";
import { type Block, blocksOf } from "./blocks.js";
import type { Settings } from "../../compiler/settings.js";
import { transformText } from "../../compiler/transform.js";

/**
 * Follows each block, and shows where to cut the output. Being an export, it also keeps the compiler
 * from writing `export {}`, which `<script setup>` refuses.
 */
const cut = "export { /* end of a block */ };";

/** The blocks are compiled as one module, so that one sees what another imports, and then put back. */
export function compileComponent(text: string, file: string, options: Settings): TransformResult {
  const blocks = blocksOf(text, file).filter(({ start, end }) => start < end);
  const original = new MagicString(text, { filename: file });
  const joined = new Bundle({ separator: "" });
  for (const { start, end } of blocks) {
    joined.addSource(original.snip(start, end).append(`\n${cut}`));
  }

  const lang = blocks.find((block) => block.lang !== "js")?.lang ?? "js";
  const { code, map, diagnostics } = transformText(joined.toString(), `${file}.${lang}`, options);
  if (map === null) {
    const placed = diagnostics.map((found) => inFile(found, blocks, text, file));
    return { code: text, map, diagnostics: placed.sort((a, b) => a.start - b.start) };
  }

  const pieces = cutApart(code, blocks, file);
  const spliced = new Bundle({ separator: "" });
  let copied = 0;
  for (const block of blocks.toSorted((a, b) => a.start - b.start)) {
    spliced.addSource(original.snip(copied, block.start));
    for (const piece of pieces.get(block) ?? []) spliced.addSource(piece);
    copied = block.end;
  }
  spliced.addSource(original.snip(copied, text.length));

  const mapOf = (bundle: Bundle): string => bundle.generateMap({ hires: "boundary" }).toString();
  const earlier: Record<string, SourceMapInput> = {
    compiled: { ...map, sources: ["joined"] },
    joined: mapOf(joined),
  };
  const { mappings } = remapping(mapOf(spliced), (source) => earlier[source]);
  const whole: SourceMap = {
    ...map,
    sources: [file],
    sourcesContent: [text],
    mappings: String(mappings),
  };
  return { code: spliced.toString(), map: whole, diagnostics };
}

/** What takes the place of each block. The helpers go where every block can call them. */
function cutApart(code: string, blocks: Block[], file: string): Map<Block, MagicString[]> {
  const compiled = new MagicString(code, { filename: "compiled" });
  const pieces = new Map<Block, MagicString[]>();
  let from = 0;
  for (const block of blocks) {
    const to = code.indexOf(cut, from);
    pieces.set(block, from < to ? [compiled.snip(from, to)] : []);
    from = to + cut.length;
  }
  const helpers = code.slice(from);
  // Astro moves exports, such as `getStaticPaths`, out of the function that the rest becomes.
  const reachable = file.endsWith(".astro")
    ? helpers.replace(/^(?=(?:async|function|class|const|let|var)\b)/gm, "export ")
    : helpers;
  const [first] = pieces.values();
  if (reachable !== "") first?.push(new MagicString(`${reachable}\n`));
  return pieces;
}

function inFile(found: Diagnostic, blocks: Block[], text: string, file: string): Diagnostic {
  let start = 0;
  let offset = found.start;
  for (const block of blocks) {
    if (offset >= 0) start = Math.min(block.start + offset, block.end);
    offset -= block.end - block.start + `\n${cut}`.length;
  }
  return { ...found, ...locate({ file, text, start, length: found.length }) };
}
