// Gives each entry of the tab's history a name. It is the entry's state, which outlasts a reload.
let last: { name: string; address: string } | undefined;

const newName = (): string => Math.random().toString(36).slice(2);

/** The name of the entry that the tab is at. */
export function currentEntry(): string {
  if (typeof history.state !== "string") {
    // Going to the address that the tab is at already clears the state, but makes no new entry.
    history.replaceState(last?.address === location.href ? last.name : newName(), "");
  }
  last = { name: history.state, address: location.href };
  return last.name;
}

/** Adds an entry, at the same address for now, and gives its name. */
export function pushEntry(): string {
  history.pushState(newName(), "");
  return currentEntry();
}

export function setFragment(fragment: string): void {
  const name = currentEntry();
  history.replaceState(name, "", fragment);
  last = { name, address: location.href };
}
