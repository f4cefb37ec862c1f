// The panel that shows a run.
import type { Text } from "@codemirror/state";
import type { Entry, Program } from "../protocol.js";
import { element, link } from "./dom.js";
import { run } from "./runner.js";

export class Results {
  private running: AbortController | undefined;

  constructor(
    private readonly list: HTMLElement,
    private readonly status: HTMLElement,
    private readonly goToLine: (line: number) => void,
  ) {}

  /** Ends the run at hand, and empties the panel. */
  reset(status: string): void {
    this.running?.abort();
    this.list.replaceChildren();
    this.status.textContent = status;
  }

  run(program: Program, source: Text): void {
    this.reset("");
    this.running = new AbortController();
    const listener = {
      entry: (entry: Entry) => this.list.append(this.row(entry, source)),
      status: (text: string) => void (this.status.textContent = text),
    };
    void run(program, listener, this.running.signal);
  }

  private row({ kind, text, line }: Entry, source: Text): HTMLElement {
    const value = element("pre", "", text);
    if (line === undefined || line > source.lines) return element("li", kind, value);
    const code = source.line(line).text.replace(/\s*\/\/ (=>|throws:).*/, "");
    const place = link(`${line}: ${code.trim()}`, () => this.goToLine(line));
    return element("li", kind, place, value);
  }
}
