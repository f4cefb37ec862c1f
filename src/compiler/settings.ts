// The options that every entry point takes. This module imports nothing, so plugins may load it early.

export const libraries = ["neverthrow", "effect"] as const;

/** A library whose own generator bodies can be compiled. */
export type Library = (typeof libraries)[number];

export interface Settings {
  sources: readonly string[];
  adopt: readonly Library[];
}

/** What the option `adopt` must be, for messages. */
export const adoptable = 'an array of "neverthrow", "effect" or both';

export function areLibraries(value: unknown): value is Library[] {
  return Array.isArray(value) && value.every((name) => libraries.includes(name));
}
