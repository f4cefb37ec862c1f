import { type Loader, loaderOf } from "../analyze/loader.js";
import { helperTexts } from "../helper-texts.generated.js";
import type { Output } from "../tree/output.js";

export type HelperForm = "typed" | "plain";

/** The form for output that stays in the language of its file. */
export function helpersFor(filename: string): HelperForm {
  return /\.[cm]?jsx?$/i.test(filename) ? "plain" : "typed";
}

/** Helpers that a file imports, each by its exported and its local name. */
export interface HelperImports extends Loader {
  modules: [module: string, names: [exported: string, local: string][]][];
}

/** A file with a dialect shares the package's helpers. One in the method form needs no package. */
export function helperImports({
  file,
  helpers,
  called,
  hasDialect,
}: Output): HelperImports | undefined {
  const loader = hasDialect && called.size > 0 ? loaderOf(file) : undefined;
  if (!loader) return undefined;
  const modules = new Map<string, [string, string][]>();
  for (const helper of [...called].sort()) {
    const module = helper === "_runEffect" ? "forcomp/effect" : "forcomp/runtime";
    modules.set(module, [...(modules.get(module) ?? []), [helper, helpers.get(helper)!]]);
  }
  return { ...loader, modules: [...modules] };
}

/** The declarations of the helpers that a file uses, under the names that they have there. */
export function helperDeclarations({ helpers }: Output, form: HelperForm): string[] {
  const names = new Map<string, string>(helpers);
  const isRenamed = [...names].some(([helper, name]) => helper !== name);
  const rename = (text: string): string =>
    text.replace(/(?<![.\w"])_\w+/g, (word) => names.get(word) ?? word);
  const texts = [...helpers.keys()].map((helper): string =>
    helper === "_runEffect" ? "" : helperTexts[helper][form],
  );
  return (isRenamed ? texts.map(rename) : texts).filter((text) => text !== "");
}
