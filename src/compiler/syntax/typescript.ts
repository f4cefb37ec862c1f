import type TS from "typescript";

/**
 * The TypeScript that made the tree at hand. Its `SyntaxKind` numbers differ between versions, and
 * ts-patch hands over a copy of its own, so each entry point sets this before it compiles a file.
 */
export let ts: typeof TS;
export let Kind: typeof TS.SyntaxKind;

const copies = new WeakMap<typeof TS, typeof TS>();

export function useTypeScript(instance: typeof TS): void {
  // Every export of the package is a getter; a plain copy is much quicker to read.
  ts = copies.get(instance) ?? { ...instance };
  copies.set(instance, ts);
  Kind = ts.SyntaxKind;
}
