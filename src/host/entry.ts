// forcomp's entry under `plugins` in a tsconfig, which tsc, the command and the loader all read.
import { adoptable, isAdopt, isTextList, type Settings } from "../compiler/settings.js";

type Entry = Record<string, unknown>;

/** Ours, and those of ts-patch that leave the plugin where it must be: before tsc's own work. */
const keys = new Set([
  "sources",
  "adopt",
  "inlineHelpers",
  "transform",
  "name",
  "import",
  "type",
  "before",
  "tsConfig",
  "isEsm",
  "resolvePathAliases",
]);

/** Where a project has no entry. */
export const defaultSettings: Settings = { sources: [], adopt: [], inlineHelpers: false };

export function entryIn({ plugins }: Record<string, unknown>): Entry {
  const entries: Entry[] = Array.isArray(plugins) ? plugins.map((entry) => Object(entry)) : [];
  return entries.find(({ transform }) => transform === "forcomp/transformer") ?? {};
}

/** The entry's options. Throws what `wrong` makes of a key that is at fault. */
export function settingsOf(entry: Entry, wrong: (key: string, message: string) => Error): Settings {
  const unknown = Object.keys(entry).find((key) => !keys.has(key));
  if (unknown)
    throw wrong(
      unknown,
      `Unknown option "${unknown}". The options are "sources", "adopt" and "inlineHelpers".`,
    );
  const { sources = [], adopt = [], inlineHelpers = false } = entry;
  if (typeof inlineHelpers !== "boolean")
    throw wrong("inlineHelpers", 'The option "inlineHelpers" must be true or false.');
  if (!isAdopt(adopt)) throw wrong("adopt", `The option "adopt" must be ${adoptable}.`);
  if (isTextList(sources)) return { sources, adopt, inlineHelpers };
  throw wrong("sources", 'The option "sources" must be an array of module specifiers.');
}
