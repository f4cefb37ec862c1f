// Keeps the address up to date with the source, and copies it.
import { fragmentOf } from "./address.js";

const tooLong = "Too long for a link";

export class Links {
  /** Deflating takes time, and the address must change in the order of the edits. */
  private queue: Promise<unknown> = Promise.resolve();
  /** Counts Back and Forward, after which a write that was under way belongs to another entry. */
  private moves = 0;
  private readonly usualNote: string;

  constructor(private readonly note: HTMLElement) {
    this.usualNote = note.textContent;
    addEventListener("popstate", () => {
      this.moves++;
      note.textContent = this.usualNote;
    });
  }

  /** Gives the link to `source`, if it can have one. `pushState` leaves the last for Back. */
  save(
    source: string,
    how: "replaceState" | "pushState" = "replaceState",
  ): Promise<string | undefined> {
    const { moves } = this;
    const write = async (): Promise<string | undefined> => {
      const fragment = await fragmentOf(source);
      if (moves === this.moves) {
        this.note.textContent = fragment
          ? this.usualNote
          : `${tooLong}: the address is not up to date`;
        if (fragment) history[how](null, "", fragment);
      }
      return fragment && new URL(fragment, location.href).href;
    };
    return (this.queue = this.queue.then(write, write));
  }

  async copy(source: string, button: HTMLElement): Promise<void> {
    const link = await this.save(source);
    try {
      if (link) await navigator.clipboard.writeText(link);
      button.textContent = link ? "Copied" : tooLong;
    } catch {
      button.textContent = "Copy the address bar";
    }
    setTimeout(() => (button.textContent = "Copy link"), 2000);
  }
}
