import { readFileSync } from "node:fs";
import { join } from "node:path";

const libraries = ["neverthrow", "effect", "fp-ts", "rxjs"];

/** What a program may import: each entry of the package that is not a tool, and the libraries. */
export function offeredModules(root) {
  const { name, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const isTool = (target) => /\/(compiler|host|plugins|cli)\/|\.json"/.test(JSON.stringify(target));
  const entries = Object.keys(exports).filter((path) => !isTool(exports[path]));
  return [...entries.map((path) => path.replace(".", name)), ...libraries];
}
