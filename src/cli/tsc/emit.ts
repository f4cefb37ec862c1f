// The JavaScript of the compiled files, as the project's own TypeScript writes it. That takes the whole
// program: which imports are only types, and what a `const enum` stands for, are facts of other files.
import remapping from "@jridgewell/remapping";
import type { SourceMap } from "../../compiler/index.js";
import type { Output } from "../../host/compile.js";
import type { Program } from "./api.js";
import type { Project } from "./projects.js";

const inlineMap = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** The text of each output of the `compiled` files, by its path. */
export function outputsOf(
  program: Program,
  compiled: Map<string, Output>,
  { options }: Project,
): Map<string, string> {
  const outputs = new Map<string, string>();
  if (compiled.size === 0) return outputs;
  for (const [path, { text, sourceFileName }] of program.getJavaScriptEmit([...compiled.keys()])
    .outputFiles) {
    const own = compiled.get(sourceFileName)?.map;
    if (!own) throw new Error(`TypeScript has emitted ${sourceFileName}, which was not asked for.`);
    const decoded = (data: string) => Buffer.from(data, "base64").toString();
    const composed = (data: string) => Buffer.from(compose(decoded(data), own)).toString("base64");
    if (path.endsWith(".map")) outputs.set(path, compose(text, own));
    else outputs.set(path, options["inlineSourceMap"] ? text.replace(inlineMap, composed) : text);
  }
  return outputs;
}

/** tsc's map leads to the compiled text. This one has its paths, and leads on to what the user wrote. */
function compose(json: string, own: SourceMap): string {
  const emitted = JSON.parse(json);
  const { names, mappings } = remapping([emitted, own], () => null);
  const sourcesContent = emitted.sourcesContent && own.sourcesContent;
  return JSON.stringify({ ...emitted, names, mappings, sourcesContent });
}
