// What a program may import, as the page checks it and the worker loads it.
export interface Modules {
  /** The specifiers of the whole modules. */
  offered: string[];
  /** The names that each module exports, types among them, under its `keyOf`. */
  exports: Record<string, string[]>;
}

/**
 * One spelling for each module. `effect/Option` and `fp-ts/lib/IOEither.js` are members of their
 * library's index, which may write them in another case: `fp-ts/ioeither` stands for all ways.
 */
export function keyOf(specifier: string): string {
  const [, library, member] = /^(effect|fp-ts)\/(?:lib\/)?(\w+)(?:\.js)?$/.exec(specifier) ?? [];
  return member ? `${library}/${member.toLowerCase()}` : specifier;
}
