// The tab's own copy of the source, written at each key. The address cannot be: deflating is
// asynchronous, a browser limits how often it may change, and a source may be too long for it.
// Each entry of the tab's history has its own draft, so what is opened in one cannot replace another.
const prefix = "forcomp draft ";

export function keepDraft(entry: string, source: string): void {
  const key = prefix + entry;
  try {
    try {
      sessionStorage.setItem(key, source);
    } catch {
      // Storage is full. The work at hand comes first, and its older draft must not outlive it.
      const drafts = Object.keys(sessionStorage).filter((each) => each.startsWith(prefix));
      for (const draft of drafts) sessionStorage.removeItem(draft);
      sessionStorage.setItem(key, source);
    }
  } catch {
    // Storage is too small or forbidden, which leaves the address.
  }
}

/** Undefined where nothing was edited at `entry`. */
export function draftOf(entry: string): string | undefined {
  try {
    return sessionStorage.getItem(prefix + entry) ?? undefined;
  } catch {
    return undefined;
  }
}
