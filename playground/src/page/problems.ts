// The compiler's errors: underlined in the source, and listed below it.
import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "forcomp/compiler";
import { element, link } from "./dom.js";
import { goTo } from "./editors.js";

export function showProblems(source: EditorView, list: HTMLElement, problems: Diagnostic[]): void {
  const { length: end } = source.state.doc;
  const underlines = problems.map((problem) => ({
    from: Math.min(problem.start, end),
    to: Math.min(problem.start + problem.length, end),
    severity: "error" as const,
    message: `${problem.code}: ${problem.message} ${problem.hint}`,
    renderMessage: () => explain(problem),
  }));
  source.dispatch(setDiagnostics(source.state, underlines));

  const items = problems.map((problem) => {
    const place = link(`${problem.line}:${problem.column}`, () => goTo(source, problem.start));
    return element("li", "", place, explain(problem));
  });
  list.replaceChildren(...items);
}

function explain({ code, message, hint }: Diagnostic): HTMLElement {
  const reason = element("p", "", element("strong", "", code), " ", ...withCode(message));
  return element("div", "problem", reason, element("p", "fix", "Fix: ", ...withCode(hint)));
}

/** A message has its code between backticks. */
function withCode(text: string): (Node | string)[] {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? element("code", "", part) : part));
}
