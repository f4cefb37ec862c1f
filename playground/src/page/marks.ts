// Marks, in the output, what one line of the source has become.
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Program } from "../protocol.js";

interface Span {
  from: number;
  to: number;
}

const setMarks = StateEffect.define<DecorationSet>();
const mark = Decoration.mark({ class: "traced" });

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(value, { effects, docChanged }) {
    const effect = effects.find((each) => each.is(setMarks));
    return effect?.value ?? (docChanged ? Decoration.none : value);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** The spans of the output for each line of the source, which are counted from 1. */
export function spansByLine({ code, map }: Program): Map<number, Span[]> {
  const rows = map && decodedMappings(new TraceMap(map));
  const spans = new Map<number, Span[]>();
  let start = 0;
  // A source map also ends a line at these two separators.
  for (const [row, text] of code.split(/[\n\u2028\u2029]/).entries()) {
    const segments = rows ? (rows[row] ?? []) : [[0, 0, row]];
    for (const [index, [column = 0, , sourceRow]] of segments.entries()) {
      const from = start + Math.max(column, text.search(/\S|$/));
      const to = start + (segments[index + 1]?.[0] ?? text.length);
      if (sourceRow === undefined || from >= to) continue;
      const own = spans.get(sourceRow + 1) ?? [];
      const previous = own.at(-1);
      if (previous?.to === from) previous.to = to;
      else own.push({ from, to });
      spans.set(sourceRow + 1, own);
    }
    start += text.length + 1;
  }
  return spans;
}

export function showSpans(view: EditorView, spans: Span[]): void {
  const ranges = spans.map(({ from, to }) => mark.range(from, to));
  view.dispatch({ effects: setMarks.of(Decoration.set(ranges)) });
  const [first] = spans;
  if (!first) return;
  // The editor's own way would scroll the page too, and on a narrow screen away from the source.
  const { scrollDOM } = view;
  const { top, bottom } = view.lineBlockAt(first.from);
  const isHidden =
    top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight;
  if (isHidden) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
}
