// V8 counts ranges of the code that it runs: the file, its functions, their branches, and what follows a
// statement. Node looks up a range's two ends in the map, and gives its count to the whole lines between
// them. Compiled code is not in the order of its source, so those ends need places of their own.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type TS from "typescript";
import { typescript } from "../../compiler/load.js";
import { splitLines } from "../../compiler/syntax/lines.js";
import type { Output, Source } from "../../host/compile.js";

/** In the source. Code that has none has `undefined`. */
type Place = [row: number, column: number] | undefined;

/** By their offsets in the output. Each holds up to the next. */
type Places = Map<number, Place>;

/** `output` with a map that suits Node's coverage. */
export function forCoverage(output: Output, source: Source, isLowered: boolean): Output {
  if (!output.map) return output;
  // Types and imports may have been dropped before the first token. This space stands for them.
  const code = ` ${output.code.replace(/^#!/, "//")}`;
  const tree = typescript().createSourceFile("output.js", code, typescript().ScriptTarget.Latest);
  const starts = tree.getLineStarts();
  const places: Places = new Map();
  decode(output.map.mappings).forEach((segments, row) => {
    for (const segment of segments) {
      const offset = (row === 0 ? 1 : (starts[row] ?? code.length)) + segment[0];
      places.set(offset, segment.length === 1 ? undefined : [segment[2], segment[3]]);
    }
  });
  if (isLowered) placeRanges(tree, places, source.text);
  places.set(0, [0, 0]).set(1, places.get(1));

  const rows = starts.map((): SourceMapSegment[] => []);
  for (const [offset, place] of [...places].sort(([a], [b]) => a - b)) {
    const { line, character } = tree.getLineAndCharacterOfPosition(offset);
    const at = (column: number): SourceMapSegment => (place ? [column, 0, ...place] : [column]);
    rows[line]!.push(at(character));
    // For a range that starts a line, Node may look just past the end of the line above.
    if (character === 0 && line > 0) rows[line - 1]!.push(at(offset - starts[line - 1]!));
  }
  return { code, map: { ...output.map, mappings: encode(rows) } };
}

/** Leads the ends of each range to the lines that it owns: those whose code is all inside it. */
function placeRanges(tree: TS.SourceFile, places: Places, text: string): void {
  const ts = typescript();
  const lines = splitLines(text);
  const placeAt: Place[] = [];
  for (let at = 0; at <= tree.text.length; at++) {
    placeAt.push(places.has(at) ? places.get(at) : placeAt[at - 1]);
  }
  const extents = extentsOf(places, tree.text);
  const moved = new Set<number>();

  /** Moves one character. Where ranges share it, the innermost decides. */
  const move = (offset: number, place: Place): void => {
    if (moved.has(offset)) return;
    moved.add(offset);
    if (!places.has(offset + 1)) places.set(offset + 1, placeAt[offset + 1]);
    places.set(offset, place);
  };

  const ownedBy = (start: number, end: number, own?: Place): [Place, Place] | undefined => {
    const [first, last] = longestRun(extents, ({ from, to }) => from >= start && to <= end);
    if (last < first) return undefined;
    const [top, bottom] = [extents[first]!.row, extents[last]!.row];
    // A report names a function or a branch by its first line, which it may share.
    const startsAbove = own && own[0] === extents[first - 1]?.row && own[1] > 0;
    return [startsAbove ? own : [top, 0], [bottom, lines[bottom]!.length]];
  };

  const visit = (node: TS.Node, parent: TS.Node): void => {
    ts.forEachChild(node, (child) => visit(child, node));
    if (!isCounted(node, parent)) return;
    const isElse = ts.isIfStatement(parent) && node === parent.elseStatement;
    const start = isElse ? parent.thenStatement.end : node.getStart(tree);
    const [isCase, own] = [ts.isCaseOrDefaultClause(node), placeAt[start]];
    // The word `case` has no place of its own, but that of the code above it.
    const [head, tail] = ownedBy(start, node.end, isCase ? undefined : own) ?? [own, own];
    move(start, head);
    move(node.end - 1, tail);
    // The range of a `case` may take in what follows the `break` above it.
    if (isCase) move(node.pos, head);

    const body = ts.isFunctionLike(node) && "body" in node ? node.body : node;
    if (!body || !ts.isBlock(body)) return;
    // What follows a statement is a range that stops short of the closing brace.
    for (const { end } of body.statements)
      move(end, ownedBy(end + 1, node.end, placeAt[end + 1])?.[0] ?? tail);
    move(node.end - 2, tail);
  };
  ts.forEachChild(tree, (child) => visit(child, tree));
}

function isCounted(node: TS.Node, parent: TS.Node): boolean {
  const ts = typescript();
  if (ts.isIfStatement(parent)) return node !== parent.expression;
  if (ts.isBlock(node)) return !ts.isFunctionLike(parent);
  return ts.isFunctionLike(node) || ts.isCatchClause(node) || ts.isCaseOrDefaultClause(node);
}

/** A line of the source, with the first and the last offset of its code in the output. */
interface Extent {
  row: number;
  from: number;
  to: number;
}

/** In the order of the source. A comment is no code, and may have moved. */
function extentsOf(places: Places, code: string): Extent[] {
  const extents = new Map<number, Extent>();
  for (const [offset, place] of places) {
    if (!place || /^(?:\/[/*]|\s)/.test(code.slice(offset, offset + 2))) continue;
    const [row] = place;
    extents.set(row, { row, from: extents.get(row)?.from ?? offset, to: offset });
  }
  return [...extents.values()].sort((a, b) => a.row - b.row);
}

/** The first and the last index. A range may own a distant line too, such as that of the unit. */
function longestRun(extents: Extent[], isOwned: (extent: Extent) => boolean): [number, number] {
  let best: [number, number] = [0, -1];
  let first = 0;
  extents.forEach((extent, index) => {
    if (!isOwned(extent)) first = index + 1;
    else if (index - first > best[1] - best[0]) best = [first, index];
  });
  return best;
}
