import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { EditorSelection, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { marks } from "./marks.js";

/** Tab is left unbound, so that it moves the focus on. style.css colours the code. */
function editorState(doc: string, label: string, own: Extension): EditorState {
  const extensions = [
    own,
    lineNumbers(),
    javascript({ typescript: true }),
    syntaxHighlighting(classHighlighter),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    keymap.of(defaultKeymap.filter(({ key }) => key !== "Mod-Enter")),
  ];
  return EditorState.create({ doc, extensions });
}

/** It starts with nothing to undo. */
export function sourceState(code: string, onUpdate: (update: ViewUpdate) => void): EditorState {
  return editorState(code, "Source", [
    history(),
    indentOnInput(),
    bracketMatching(),
    highlightActiveLine(),
    keymap.of([...historyKeymap, ...lintKeymap]),
    EditorView.updateListener.of(onUpdate),
  ]);
}

export function outputEditor(parent: HTMLElement): EditorView {
  const state = editorState("", "Output", [EditorState.readOnly.of(true), marks]);
  return new EditorView({ parent, state });
}

/** Replaces only what differs, which keeps the view where it is scrolled to. */
export function setText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const insert = text.slice(head, text.length - tail);
  view.dispatch({ changes: { from: head, to: old.length - tail, insert } });
}

/** Scrolls to the first generator, and puts the cursor on a bind, so that its output is marked. */
export function showFirstBody(view: EditorView): void {
  const { doc } = view.state;
  const text = doc.toString();
  const start = text.search(/function ?\*/);
  if (start < 0) return view.dispatch({ selection: { anchor: 0 } });
  const anchor = Math.max(start, text.indexOf("yield*", start));
  const below = doc.line(Math.min(doc.lineAt(anchor).number + 4, doc.lines));
  // Where the whole range does not fit, its second end is the one that is shown.
  const range = EditorSelection.range(below.to, doc.lineAt(start).from);
  view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(range) });
}

export function goTo(view: EditorView, position: number): void {
  const anchor = Math.min(position, view.state.doc.length);
  view.dispatch({ selection: { anchor }, scrollIntoView: true });
  view.focus();
}
