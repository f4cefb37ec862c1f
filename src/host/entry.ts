// forcomp's entry under `plugins` in a tsconfig, which tsc, the command and the loader all read.
import type TS from "typescript";

type Entry = Record<string, unknown>;

/** Ours, and those of ts-patch that leave the plugin where it must be: before tsc's own work. */
const keys = new Set([
  "sources",
  "transform",
  "name",
  "import",
  "type",
  "before",
  "tsConfig",
  "isEsm",
  "resolvePathAliases",
]);

export function entryIn({ plugins }: TS.CompilerOptions): Entry {
  const entries: Entry[] = Array.isArray(plugins) ? plugins.map((entry) => Object(entry)) : [];
  return entries.find(({ transform }) => transform === "forcomp/transformer") ?? {};
}

/** The entry's `sources`. Throws what `wrong` makes of a key that is at fault. */
export function sourcesOf(entry: Entry, wrong: (key: string, message: string) => Error): string[] {
  const unknown = Object.keys(entry).find((key) => !keys.has(key));
  if (unknown) throw wrong(unknown, `Unknown option "${unknown}". The one option is "sources".`);
  const { sources = [] } = entry;
  const isText = (name: unknown): boolean => typeof name === "string" && name !== "";
  if (Array.isArray(sources) && sources.every(isText)) return sources;
  throw wrong("sources", 'The option "sources" must be an array of module specifiers.');
}
