import { helperTexts } from "../helper-texts.generated.js";
import type { Output } from "../tree/output.js";

export type HelperForm = "typed" | "plain";

/** The form for output that stays in the language of its file. */
export function helpersFor(filename: string): HelperForm {
  return /\.[cm]?jsx?$/i.test(filename) ? "plain" : "typed";
}

/** The declarations of the helpers that a file uses, under the names that they have there. */
export function helperDeclarations({ helpers }: Output, form: HelperForm): string[] {
  const names = new Map<string, string>(helpers);
  const isRenamed = [...names].some(([helper, name]) => helper !== name);
  const rename = (text: string): string =>
    text.replace(/(?<![.\w"])_\w+/g, (word) => names.get(word) ?? word);
  const texts = [...helpers.keys()].map((helper): string => helperTexts[helper][form]);
  return (isRenamed ? texts.map(rename) : texts).filter((text) => text !== "");
}
