// The tab's own copy of the source, written at each key. The address cannot be: deflating is
// asynchronous, a browser limits how often it may change, and a source may be too long for it.
const key = `forcomp draft of ${location.pathname}`;

interface Draft {
  source: string;
  /** The address's fragment when this was typed. */
  fragment: string;
}

export function keepDraft(source: string): void {
  try {
    // An older draft must not outlive one that does not fit.
    sessionStorage.removeItem(key);
    sessionStorage.setItem(key, JSON.stringify({ source, fragment: location.hash }));
  } catch {
    // Storage is full or forbidden, which leaves the address.
  }
}

/** What the editor last held, if the visitor has come back to it and not followed a link. */
export function draftToResume(): string | undefined {
  try {
    const draft: Draft | null = JSON.parse(sessionStorage.getItem(key) ?? "null");
    const [visit] = performance.getEntriesByType("navigation");
    const how = visit instanceof PerformanceNavigationTiming ? visit.type : undefined;
    const isBack = how === "back_forward" && draft?.fragment === location.hash;
    return how === "reload" || isBack ? draft?.source : undefined;
  } catch {
    return undefined;
  }
}
