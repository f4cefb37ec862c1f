import type TS from "typescript";

/**
 * The TypeScript that made the tree at hand. Its `SyntaxKind` numbers differ between versions, and
 * ts-patch hands over a copy of its own, so each entry point sets this before it compiles a file.
 */
export let ts: typeof TS;
export let Kind: typeof TS.SyntaxKind;

const copies = new WeakMap<typeof TS, [typeof TS, typeof TS.SyntaxKind]>();

export function useTypeScript(instance: typeof TS): void {
  const copy = copies.get(instance) ?? [constants(instance), constants(instance.SyntaxKind)];
  copies.set(instance, copy);
  [ts, Kind] = copy;
}

/**
 * A copy that is quick to read. V8 keeps objects as large as these as hash tables, but treats what
 * an object inherits as constants, up to about a thousand members for each prototype.
 */
function constants<T extends object>(original: T): T {
  const entries = Object.entries(original).filter(([key]) => !/^\d/.test(key));
  let inherited = {};
  for (let start = 0; start < entries.length; start += 1000) {
    const layer = Object.fromEntries(entries.slice(start, start + 1000));
    inherited = Object.setPrototypeOf(layer, inherited);
  }
  return Object.create(inherited);
}
