// The compiler's errors, and the bodies that it could not adopt: underlined, and listed below the source.
import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic, TransformResult } from "forcomp/compiler";
import { element, link } from "./dom.js";
import { goTo } from "./editors.js";

/** A body that is left as written has no code and no fix. */
type Problem = Omit<Diagnostic, "code" | "hint"> & Partial<Diagnostic>;

export function showProblems(source: EditorView, list: HTMLElement, result: TransformResult): void {
  const problems: Problem[] = [...result.diagnostics, ...(result.adopted?.left ?? [])];
  const { length: end } = source.state.doc;
  const underlines = problems.map((problem) => ({
    from: Math.min(problem.start, end),
    to: Math.min(problem.start + problem.length, end),
    severity: problem.code ? ("error" as const) : ("warning" as const),
    message: problem.message,
    renderMessage: () => explain(problem),
  }));
  source.dispatch(setDiagnostics(source.state, underlines));

  const items = problems.map((problem) => {
    const place = link(`${problem.line}:${problem.column}`, () => goTo(source, problem.start));
    return element("li", "", place, explain(problem));
  });
  list.replaceChildren(...items);
}

function explain({ code, message, hint }: Problem): HTMLElement {
  const label = element("strong", code ? "error" : "warning", code ?? "Left as written.");
  const fix = hint ? [element("p", "fix", "Fix: ", ...withCode(hint))] : [];
  return element("div", "problem", element("p", "", label, " ", ...withCode(message)), ...fix);
}

/** A message has its code between backticks. */
function withCode(text: string): (Node | string)[] {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? element("code", "", part) : part));
}
