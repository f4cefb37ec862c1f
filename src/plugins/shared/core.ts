// What all the bundlers' plugins do. A build pays for this module's imports even when it has no
// comprehension, so the compiler is loaded when it is first needed.
import type { TransformResult } from "../../compiler/index.js";
import type { CheckedOptions } from "./options.js";
import { componentId, isData, isSelected, scriptId } from "./select.js";

/** With these queries the text is a part of the file, or a module that only describes it. */
const notWholeFile = /[?&](?:vue|svelte|astro|url)(?:$|[&=])/;

/** Compiles one of a bundler's modules. Gives `undefined` where there is nothing to do. */
export async function compileModule(
  code: string,
  id: string,
  options: CheckedOptions,
): Promise<TransformResult | undefined> {
  const path = id.replace(/\?.*/s, "");
  if (isData(id.slice(path.length)) || !isSelected(code, path, options)) return undefined;

  if (componentId.test(path) && !notWholeFile.test(id)) {
    const { compileComponent } = await import("./component.js");
    return compileComponent(code, path, options.compile);
  }
  // Vue's blocks have been compiled with their file. Astro's are scripts in its markup, which have not.
  if (path.endsWith(".vue")) return undefined;
  const extension = scriptId.exec(id)?.[0];
  if (extension === undefined) return undefined;
  const { transformText } = await import("../../compiler/transform.js");
  return transformText(code, path.endsWith(extension) ? path : id, options.compile);
}
