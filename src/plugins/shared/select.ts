// Which modules are worth compiling. Every build pays for these questions, so they load nothing heavy.
import { createRequire } from "node:module";
import { relative, sep, win32 } from "node:path";
import type Picomatch from "picomatch";
import { adoptedSpecifiers, mentionsAdopted, mentionsTag } from "../../compiler/mentions.js";
import type { CheckedOptions } from "./options.js";
import type { Settings } from "../../compiler/settings.js";

/** A script, perhaps with a query; or a query that stands for one, as `page.html?…&index=0.js`. */
export const scriptId = /\.(?:[cm]?[jt]s|[jt]sx)(?=$|\?)/;
export const componentId = /\.(?:vue|svelte|astro)(?:$|\?)/;
export { scriptPath } from "../../host/paths.js";

/** A hook filter. Rolldown runs it natively, so other files never cross into JavaScript. */
export function hookFilter({ sources, adopt }: Settings): { id: RegExp[]; code: RegExp } {
  const names = ["forcomp", ...sources, ...adoptedSpecifiers(adopt)].map((name) =>
    name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"),
  );
  return { id: [scriptId, componentId], code: new RegExp(`["'\`](?:${names.join("|")})["'\`]`) };
}

/** Whether the file may hold a comprehension, and the options let it be compiled. */
export function isSelected(code: string, path: string, options: CheckedOptions): boolean {
  const { compile, include, exclude } = options;
  // A dependency's bodies run as they are, so they are not worth a build's time.
  const adopts = mentionsAdopted(code, compile.adopt) && !/[\\/]node_modules[\\/]/.test(path);
  if (!adopts && !mentionsTag(code, compile.sources)) return false;
  const slashed = path.replaceAll(sep, "/");
  const matches = (pattern: string | RegExp): boolean =>
    // Unlike `test`, `search` keeps no state under /g.
    typeof pattern === "string" ? matchesGlob(pattern, slashed) : slashed.search(pattern) >= 0;
  return (include.length === 0 || include.some(matches)) && !exclude.some(matches);
}

/** What the tools call a module that is the file's text, its bytes or its address. */
const dataTypes = new Set([
  "text",
  "bytes",
  "base64",
  "binary",
  "dataurl",
  "file",
  "copy",
  "asset",
]);

/** Whether a module is imported as data, by its query or by one of the `types` that a tool gives it. */
export function isData(query: string, ...types: (string | undefined)[]): boolean {
  return /[?&]raw(?:$|[&=])/.test(query) || types.some((type = "") => dataTypes.has(type));
}

function matchesGlob(glob: string, path: string): boolean {
  const picomatch: typeof Picomatch = createRequire(import.meta.url)("picomatch");
  const isAnchored = !glob.startsWith("**") && !win32.isAbsolute(glob);
  const subject = isAnchored ? relative(".", path).replaceAll(sep, "/") : path;
  if (picomatch.isMatch(subject, glob, { dot: true })) return true;
  if (glob.startsWith("!")) return false;

  // `path.resolve` writes the system's separators, and escapes nothing in a folder's name.
  const wanted = glob.replace(/^\.[\\/]/, "").split(/[\\/]/);
  const found = subject.split("/");
  const first = wanted.findIndex((part, index) => part !== found[index]);
  if (first < 0) return wanted.length === found.length;
  const rest = (parts: string[]): string => parts.slice(first).join("/");
  return rest(wanted) !== "" && picomatch.isMatch(rest(found), rest(wanted), { dot: true });
}
