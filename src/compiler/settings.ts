// The options that every entry point takes. This module imports nothing, so plugins may load it early.

export const libraries = ["neverthrow", "effect"] as const;

/** A library whose own generator bodies can be compiled. */
export type Library = (typeof libraries)[number];

/** The option `adopt`: libraries, or for each the user's own modules that re-export it. */
export type Adopt = readonly Library[] | Reexports;

export type Reexports = { readonly [L in Library]?: readonly string[] | undefined };

/** What the compiler is told. Every entry point hands it on whole. */
export interface Settings {
  /** Further module specifiers that re-export `For` and `guard`, as your imports spell them. */
  sources: readonly string[];
  /**
   * The libraries whose own bodies, such as those of `safeTry` and `Effect.gen`, are compiled too.
   * An object also names your modules that re-export each: `{ neverthrow: ["@app/core"] }`.
   */
  adopt: Adopt;
  /** Writes the helpers into each file that needs them, so that the output imports no `forcomp/runtime`. */
  inlineHelpers: boolean;
}

/** What the option `adopt` must be, for messages. */
export const adoptable =
  'an array of "neverthrow", "effect" or both, or an object that gives those ' +
  'the modules that re-export them, as in { "effect": ["#fx"] }';

export function isLibrary(name: unknown): name is Library {
  return libraries.some((library) => library === name);
}

export function isText(value: unknown): boolean {
  return typeof value === "string" && value !== "";
}

export function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every(isText);
}

export function isAdopt(value: unknown): value is Adopt {
  if (Array.isArray(value)) return value.every(isLibrary);
  if (Object.prototype.toString.call(value) !== "[object Object]") return false;
  return Object.entries(Object(value)).every(
    ([key, modules = []]) => isLibrary(key) && isTextList(modules),
  );
}

/** Each library that is adopted, with the user's modules for it. */
export function entriesOf(adopt: Adopt): [Library, readonly string[]][] {
  return libraries.flatMap((library): [Library, readonly string[]][] => {
    const modules = isList(adopt) ? adopt.includes(library) && [] : adopt[library];
    return modules ? [[library, modules]] : [];
  });
}

/** `Array.isArray` does not narrow to a readonly array. */
function isList(adopt: Adopt): adopt is readonly Library[] {
  return Array.isArray(adopt);
}
