// The JSON files that the inputs import. As tsc does, the command copies them beside the outputs.
import { dirname, join, sep } from "node:path";
import { typescript } from "../compiler/load.js";
import { isFile } from "../host/paths.js";
import type { Input } from "./inputs.js";

/** Those that `input` imports or requires by a relative path, and that have a place in the output. */
export function importedJson(input: Input, text: string): Input[] {
  if (!text.includes(".json")) return [];
  return typescript()
    .preProcessFile(text, true, true)
    .importedFiles.map(({ fileName }) => fileName)
    .filter((specifier) => /^\.\.?\/.*\.json$/.test(specifier))
    .map((specifier) => ({
      file: join(dirname(input.file), specifier),
      name: join(dirname(input.name), specifier),
    }))
    .filter(({ file, name }) => !name.startsWith(`..${sep}`) && isFile(file));
}
