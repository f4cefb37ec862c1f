// The panel that shows a run.
import type { Text } from "@codemirror/state";
import type { Entry, Program } from "../protocol.js";
import { element, link } from "./dom.js";
import { run } from "./runner.js";

/** A label shows no more of a line than this. */
const labelLength = 200;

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
      entry: (entry: Entry) => this.show(entry, source),
      status: (text: string) => void (this.status.textContent = text),
    };
    void run(program, listener, this.running.signal);
  }

  private show(entry: Entry, source: Text): void {
    const row = this.row(entry, source);
    const old = this.list.children[entry.index];
    if (old) old.replaceWith(row);
    else this.list.append(row);
    if (this.list.querySelector(".error") === row) this.list.scrollTop = row.offsetTop;
  }

  private row({ kind, text, line }: Entry, source: Text): HTMLElement {
    const value = element("pre", "", text);
    if (line === undefined || line > source.lines) return element("li", kind, value);
    const code = source
      .line(line)
      .text.slice(0, labelLength)
      .replace(/\s*\/\/ (=>|throws:).*/, "");
    const place = link(`${line}: ${code.trim()}`, () => this.goToLine(line));
    return element("li", kind, place, value);
  }
}
