// What all the bundlers' plugins do. A build pays for this module's imports even when it has no
// comprehension, so the compiler and the glob matcher are loaded when they are first needed.
import { isAbsolute, relative, sep } from "node:path";
import type { TransformResult } from "../compiler/index.js";
import { mentionsTag } from "../compiler/mentions.js";
import type { CheckedOptions } from "./options.js";

/** A script, perhaps with a query; or a query that stands for one, as `page.html?…&index=0.js`. */
const scriptId = /\.(?:[cm]?[jt]s|[jt]sx)(?=$|\?)/;
const vueId = /\.vue(?:$|\?)/;
/** With these queries the text is a part of the file, or a module that only describes it. */
const notWholeFile = /[?&](?:vue|raw|url)(?:$|[&=])/;

/** A hook filter. Rolldown runs it natively, so other files never cross into JavaScript. */
export function hookFilter({ sources }: CheckedOptions): { id: RegExp[]; code: RegExp } {
  const names = ["forcomp", ...sources].map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return { id: [scriptId, vueId], code: new RegExp(`["'\`](?:${names.join("|")})["'\`]`) };
}

/** Compiles one of a bundler's modules. Gives `undefined` where there is nothing to do. */
export async function compileModule(
  code: string,
  id: string,
  options: CheckedOptions,
): Promise<TransformResult | undefined> {
  const { sources, include, exclude } = options;
  if (!mentionsTag(code, sources)) return undefined;
  const path = id.replace(/\?.*/s, "");
  if (include.length > 0 && !(await matches(include, path))) return undefined;
  if (await matches(exclude, path)) return undefined;

  if (path.endsWith(".vue") && !notWholeFile.test(id)) {
    const { transformVue } = await import("./vue.js");
    return transformVue(code, path, sources);
  }
  const extension = scriptId.exec(id)?.[0];
  if (extension === undefined) return undefined;
  const { transformText } = await import("../compiler/transform.js");
  // Whatever its name, the module may have lost its types already, as Rollup's plugin loads it.
  return transformText(code, path.endsWith(extension) ? path : id, sources, "plain");
}

async function matches(patterns: CheckedOptions["include"], path: string): Promise<boolean> {
  const slashed = path.replaceAll(sep, "/");
  for (const pattern of patterns) {
    const found =
      typeof pattern === "string"
        ? await matchesGlob(pattern, slashed)
        : slashed.search(pattern) >= 0; // unlike `test`, `search` keeps no state under /g
    if (found) return true;
  }
  return false;
}

async function matchesGlob(glob: string, path: string): Promise<boolean> {
  const { default: picomatch } = await import("picomatch");
  const isAnchored = !glob.startsWith("**") && !isAbsolute(glob);
  const subject = isAnchored ? relative(".", path).replaceAll(sep, "/") : path;
  return picomatch.isMatch(subject, glob, { dot: true });
}
