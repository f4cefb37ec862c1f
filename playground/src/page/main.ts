import { isolateHistory } from "@codemirror/commands";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { Modules } from "../modules.js";
import { sourceIn } from "./address.js";
import { compile, type Compiled, programOf } from "./compile.js";
import { byId } from "./dom.js";
import { draftOf, keepDraft } from "./draft.js";
import { goTo, outputEditor, setText, showFirstBody, sourceState } from "./editors.js";
import { currentEntry, pushEntry } from "./entries.js";
import { type Example, exampleMenu } from "./examples.js";
import { Links } from "./links.js";
import { showSpans, spansByLine } from "./marks.js";
import { markOverflow } from "./overflow.js";
import { showProblems } from "./problems.js";
import { Results } from "./results.js";

const idle = "Press Run to see the result";
/** In milliseconds: a pause in typing. */
const pause = 120;

export function start(examples: Example[], modules: Modules): void {
  const part = (id: string): HTMLElement => byId(id, HTMLElement);
  let spans: ReturnType<typeof spansByLine> = new Map();
  let timer: number | undefined;
  /** The entry of the tab's history that the editor's source belongs to. */
  let entry: string | undefined;
  /** Only an edit changes the address, so a link that did not open is left as it came. */
  let isEdited = false;

  const source = new EditorView({ parent: part("source") });
  const output = outputEditor(part("output"));
  const text = (): string => source.state.doc.toString();
  const links = new Links(part("source-note"));
  const results = new Results(part("results"), part("status"), (line) => {
    const { doc } = source.state;
    goTo(source, doc.line(Math.min(line, doc.lines)).from);
  });
  const selectExample = exampleMenu(byId("examples", HTMLSelectElement), examples, openExample);
  const editedEntry = (): string | undefined => (isEdited ? entry : undefined);
  const save = (): void => void links.save(text(), editedEntry());

  function onUpdate({ docChanged, selectionSet }: ViewUpdate): void {
    if (docChanged) {
      isEdited = true;
      if (entry) keepDraft(entry, text());
      results.reset(idle);
      clearTimeout(timer);
      timer = setTimeout(() => (save(), update()), pause);
    } else if (selectionSet) {
      trace();
    }
  }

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

  function showNewSource(status = idle): void {
    clearTimeout(timer);
    links.resetNote();
    if (isEdited) save();
    for (const { scrollDOM } of [source, output]) scrollDOM.scrollTop = 0;
    showFirstBody(source);
    // What another source became must not stay beside one that has errors.
    setText(output, "");
    results.reset(status);
    update();
  }

  /** An edit in a new entry, so that both Back and undo return to the visitor's own code. */
  function openExample(code: string): void {
    entry = pushEntry();
    source.dispatch({
      changes: { from: 0, to: source.state.doc.length, insert: code },
      annotations: isolateHistory.of("full"),
    });
    showNewSource();
  }

  async function openEntry(): Promise<void> {
    const next = currentEntry();
    const draft = draftOf(next);
    let status = idle;
    const code =
      draft ??
      (await sourceIn(location.hash).catch((error: unknown) => {
        const fault = error instanceof RangeError ? "too long" : "cut short or damaged";
        status = `This link is ${fault}, so an example is shown`;
      }));
    // The tab may have moved on while the link was inflated, or not have moved at all.
    if (next !== currentEntry() || next === entry) return;
    entry = next;
    isEdited = draft !== undefined;
    // In a new state, undo cannot write the source of the last entry over this one's.
    source.setState(sourceState(code ?? examples[0]!.source, onUpdate));
    showNewSource(status);
  }

  function runSource(): void {
    const compiled = update();
    if (compiled.output) return results.run(programOf(text()), source.state.doc);
    results.reset("Not run: correct the errors first");
    const place = Math.min(compiled.problems[0]!.start, source.state.doc.length);
    source.dispatch({ effects: EditorView.scrollIntoView(place) });
  }

  part("run").addEventListener("click", runSource);
  part("share").addEventListener("click", () => {
    void links.copy(text(), editedEntry(), part("share"));
  });
  // Not `hashchange`: two entries may have one address, where a source is too long for it.
  addEventListener("popstate", openEntry);
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    runSource();
  });

  for (const list of ["problems", "results"]) markOverflow(part(list));
  void openEntry();
}
