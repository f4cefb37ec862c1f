// Keeps the address up to date with the source, and copies it.
import { fragmentOf } from "./address.js";
import { currentEntry, setFragment } from "./entries.js";

const tooLong = "Too long for a link";

export class Links {
  /** Deflating takes time, and the address must change in the order of the edits. */
  private queue: Promise<unknown> = Promise.resolve();
  private readonly usualNote: string;

  constructor(private readonly note: HTMLElement) {
    this.usualNote = note.textContent;
  }

  /** For when another source is opened. */
  resetNote(): void {
    this.note.textContent = this.usualNote;
  }

  /**
   * Gives the link to `source`, if it can have one. It becomes the address of `entry`, unless the tab
   * has left that entry by then.
   */
  save(source: string, entry: string | undefined): Promise<string | undefined> {
    const write = async (): Promise<string | undefined> => {
      const fragment = await fragmentOf(source);
      if (entry === currentEntry()) {
        this.note.textContent = fragment
          ? this.usualNote
          : `${tooLong}: the address is not up to date`;
        if (fragment) setFragment(fragment);
      }
      return fragment && new URL(fragment, location.href).href;
    };
    return (this.queue = this.queue.then(write, write));
  }

  async copy(source: string, entry: string | undefined, button: HTMLElement): Promise<void> {
    const link = await this.save(source, entry);
    try {
      if (link) await navigator.clipboard.writeText(link);
      button.textContent = link ? "Copied" : tooLong;
    } catch {
      button.textContent = "Copy the address bar";
    }
    setTimeout(() => (button.textContent = "Copy link"), 2000);
  }
}
