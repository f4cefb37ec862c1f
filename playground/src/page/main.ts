import { isolateHistory } from "@codemirror/commands";
import { Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Modules } from "../modules.js";
import { sourceIn } from "./address.js";
import { compile, type Compiled, programOf } from "./compile.js";
import { byId } from "./dom.js";
import { draftToResume, keepDraft } from "./draft.js";
import { goTo, outputEditor, setText, showFirstBody, sourceEditor } from "./editors.js";
import { type Example, exampleMenu } from "./examples.js";
import { Links } from "./links.js";
import { showSpans, spansByLine } from "./marks.js";
import { showProblems } from "./problems.js";
import { Results } from "./results.js";

const idle = "Press Run to see the result";
/** In milliseconds: a pause in typing. */
const pause = 120;

export function start(examples: Example[], modules: Modules): void {
  const part = (id: string): HTMLElement => byId(id, HTMLElement);
  let spans: ReturnType<typeof spansByLine> = new Map();
  let timer: number | undefined;
  let isFirstSource = true;

  const source = sourceEditor(part("source"), ({ docChanged, selectionSet }) => {
    if (docChanged) {
      keepDraft(text());
      results.reset(idle);
      clearTimeout(timer);
      timer = setTimeout(() => (void links.save(text()), update()), pause);
    } else if (selectionSet) {
      trace();
    }
  });
  const output = outputEditor(part("output"));
  const text = (): string => source.state.doc.toString();
  const links = new Links(part("source-note"));
  const results = new Results(part("results"), part("status"), (line) => {
    const { doc } = source.state;
    goTo(source, doc.line(Math.min(line, doc.lines)).from);
  });
  const selectExample = exampleMenu(byId("examples", HTMLSelectElement), examples, (picked) => {
    // So that Back returns to the visitor's own code, to its last key.
    void links.save(text());
    void links.save(picked, "pushState").then(() => keepDraft(text()));
    open(picked);
  });

  function update(): Compiled {
    // What is shown if the compiler itself throws.
    part("output").classList.add("stale");
    part("note").textContent = "forcomp failed on this source: see the browser's console";
    const compiled = compile(text(), modules);
    if (compiled.output) setText(output, compiled.output.code);
    spans = compiled.output ? spansByLine(compiled.output) : new Map();
    part("output").classList.toggle("stale", !compiled.output);
    part("note").textContent = compiled.note;
    showProblems(source, part("problems"), compiled.problems);
    selectExample(text());
    trace();
    return compiled;
  }

  function trace(): void {
    const { doc, selection } = source.state;
    showSpans(output, spans.get(doc.lineAt(selection.main.head).number) ?? []);
  }

  function open(code: string, status = idle): void {
    source.dispatch({
      changes: { from: 0, to: source.state.doc.length, insert: code },
      // Undo brings back the source that this one replaces, but never the empty editor.
      annotations: [Transaction.addToHistory.of(!isFirstSource), isolateHistory.of("full")],
    });
    isFirstSource = false;
    clearTimeout(timer);
    for (const { scrollDOM } of [source, output]) scrollDOM.scrollTop = 0;
    showFirstBody(source);
    // What another source became must not stay beside one that has errors.
    setText(output, "");
    results.reset(status);
    update();
  }

  async function openAddress(): Promise<void> {
    // A save that is due would write the old source over the new address.
    clearTimeout(timer);
    const first = examples[0]!.source;
    await sourceIn(location.hash).then(
      (shared) => open(shared ?? first),
      (error: unknown) => {
        const fault = error instanceof RangeError ? "too long" : "cut short or damaged";
        open(first, `This link is ${fault}, so an example is shown`);
      },
    );
  }

  function runSource(): void {
    const compiled = update();
    if (compiled.output) return results.run(programOf(text()), source.state.doc);
    results.reset("Not run: correct the errors first");
    const place = Math.min(compiled.problems[0]!.start, source.state.doc.length);
    source.dispatch({ effects: EditorView.scrollIntoView(place) });
  }

  part("run").addEventListener("click", runSource);
  part("share").addEventListener("click", () => void links.copy(text(), part("share")));
  addEventListener("hashchange", openAddress);
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    runSource();
  });

  const draft = draftToResume();
  if (draft === undefined) return void openAddress();
  open(draft);
  void links.save(draft);
}
