import { transform, type TransformResult } from "forcomp/compiler";
import { fragmentOf, sourceIn } from "./address.js";
import { byId } from "./dom.js";
import { goTo, outputEditor, setText, sourceEditor } from "./editors.js";
import { type Example, exampleMenu } from "./examples.js";
import { showSpans, spansByLine } from "./marks.js";
import { options } from "./options.js";
import { showProblems } from "./problems.js";
import { Results } from "./results.js";

const idle = "Press Run to see the result and the log";
/** In milliseconds: a pause in typing. */
const pause = 120;

export function start(examples: Example[]): void {
  const part = (id: string): HTMLElement => byId(id, HTMLElement);
  let spans: ReturnType<typeof spansByLine> = new Map();
  let timer: number | undefined;

  const source = sourceEditor(part("source"), ({ docChanged, selectionSet }) => {
    if (docChanged) {
      clearTimeout(timer);
      timer = setTimeout(() => (compile(), void save()), pause);
    } else if (selectionSet) {
      trace();
    }
  });
  const output = outputEditor(part("output"));
  const text = (): string => source.state.doc.toString();
  const results = new Results(part("results"), part("status"), (line) => {
    const { doc } = source.state;
    goTo(source, doc.line(Math.min(line, doc.lines)).from);
  });
  const selectExample = exampleMenu(byId("examples", HTMLSelectElement), examples, (picked) => {
    // So that Back returns to the visitor's own code.
    history.pushState(null, "", location.href);
    open(picked);
    void save();
  });

  function compile(): TransformResult {
    // What is shown if the compiler itself throws.
    part("output").classList.add("stale");
    part("note").textContent = "forcomp failed on this source: see the browser's console";
    const result = transform(text(), options);
    const isRefused = result.diagnostics.length > 0;
    if (!isRefused) setText(output, result.code);
    spans = isRefused ? new Map() : spansByLine(result);
    part("output").classList.toggle("stale", isRefused);
    part("note").textContent = noteOn(result);
    showProblems(source, part("problems"), result);
    selectExample(text());
    trace();
    return result;
  }

  function trace(): void {
    const { doc, selection } = source.state;
    showSpans(output, spans.get(doc.lineAt(selection.main.head).number) ?? []);
  }

  function open(code: string, status = idle): void {
    source.dispatch({
      changes: { from: 0, to: source.state.doc.length, insert: code },
      selection: { anchor: 0 },
    });
    clearTimeout(timer);
    for (const { scrollDOM } of [source, output]) scrollDOM.scrollTop = 0;
    // What another source became must not stay beside one that has errors.
    setText(output, "");
    results.reset(status);
    compile();
  }

  async function save(): Promise<void> {
    const saved = text();
    const fragment = await fragmentOf(saved);
    if (saved === text()) history.replaceState(null, "", fragment);
  }

  async function openAddress(): Promise<void> {
    const first = examples[0]!.source;
    await sourceIn(location.hash).then(
      (shared) => open(shared ?? first),
      () => open(first, "This link is cut short or damaged, so an example is shown"),
    );
  }

  function runSource(): void {
    const { code, map, diagnostics } = compile();
    if (diagnostics.length > 0) results.reset("Not run: correct the errors first");
    else results.run({ code, map }, source.state.doc);
  }

  async function share(): Promise<void> {
    await save();
    const button = part("share");
    try {
      await navigator.clipboard.writeText(location.href);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Copy the address bar";
    }
    setTimeout(() => (button.textContent = "Copy link"), 2000);
  }

  part("run").addEventListener("click", runSource);
  part("share").addEventListener("click", share);
  addEventListener("hashchange", openAddress);
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    runSource();
  });
  void openAddress();
}

function noteOn({ map, diagnostics }: TransformResult): string {
  if (diagnostics.length > 0) return "Not up to date: the source has errors";
  return map ? "" : "Unchanged: there is nothing to compile";
}
