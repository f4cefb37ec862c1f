import { type Loader, loaderOf } from "../analyze/loader.js";
import { helperTexts } from "../helper-texts.generated.js";
import { isInRuntime, type Output } from "../tree/output.js";

export type HelperForm = "typed" | "plain";

/** Helpers that a file imports from one module, each by its exported and its local name. */
export interface HelperImport extends Loader {
  module: string;
  names: [exported: string, local: string][];
}

/** A file with a dialect shares the package's helpers. One in the method form needs no package. */
export function helperImports({ file, helpers, called, hasDialect }: Output): HelperImport[] {
  const loader = hasDialect && called.size > 0 ? loaderOf(file) : undefined;
  if (!loader) return [];
  const modules = new Map<string, HelperImport>();
  for (const helper of [...called].sort()) {
    const module = isInRuntime(helper) ? "forcomp/runtime" : "forcomp/effect";
    const place = (!isInRuntime(helper) && loaderOf(file, module)) || loader;
    const names = modules.get(module)?.names ?? [];
    modules.set(module, { ...place, module, names: [...names, [helper, helpers.get(helper)!]] });
  }
  return [...modules.values()];
}

/** The declarations of the helpers that a file uses, under the names that they have there. */
export function helperDeclarations({ helpers, file }: Output, form: HelperForm): string[] {
  const names = new Map<string, string>(helpers);
  const isRenamed = [...names].some(([helper, name]) => helper !== name);
  const rename = (text: string): string =>
    text.replace(/(?<![.\w"])_\w+/g, (word) => names.get(word) ?? word);
  const texts = [...helpers.keys()].map((helper): string =>
    isInRuntime(helper) ? helperTexts[helper][form] : "",
  );
  // A global needs its `globalThis` only where the file has something else by that name.
  const shorten = (text: string): string =>
    text.replace(/globalThis\.(\w+)/g, (whole, global: string) =>
      file.root.scope.bindings?.has(global) || file.takenNames.has(global) ? whole : global,
    );
  return (isRenamed ? texts.map(rename) : texts).filter((text) => text !== "").map(shorten);
}
