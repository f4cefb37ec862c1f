// Errors, and the bodies that could not be adopted: underlined, and listed below the source.
import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { element, link } from "./dom.js";
import { goTo } from "./editors.js";

export interface Problem {
  severity: "error" | "warning";
  /** What stands before the message, such as the compiler's code. */
  label: string;
  message: string;
  hint?: string;
  start: number;
  length: number;
}

/** A pasted text that is no program has an error at every other word. */
const mostProblems = 100;

export function showProblems(source: EditorView, list: HTMLElement, all: Problem[]): void {
  const problems = all.slice(0, mostProblems);
  const { length: end } = source.state.doc;
  const underlines = problems.map((problem) => ({
    from: Math.min(problem.start, end),
    to: Math.min(problem.start + problem.length, end),
    severity: problem.severity,
    message: problem.message,
    renderMessage: () => explain(problem),
  }));
  source.dispatch(setDiagnostics(source.state, underlines));

  const items = problems.map((problem) => {
    const start = Math.min(problem.start, end);
    const { number, from } = source.state.doc.lineAt(start);
    const place = link(`${number}:${start - from + 1}`, () => goTo(source, start));
    return element("li", "", place, explain(problem));
  });
  list.replaceChildren(...items);
}

function explain({ severity, label, message, hint }: Problem): HTMLElement {
  const head = element("strong", severity, label);
  const fix = hint ? [element("p", "fix", "Fix: ", ...withCode(hint))] : [];
  return element("div", "problem", element("p", "", head, " ", ...withCode(message)), ...fix);
}

/** A message has its code between backticks. */
function withCode(text: string): (Node | string)[] {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? element("code", "", part) : part));
}
