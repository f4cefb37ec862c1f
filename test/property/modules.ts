// What compiled code may import: each run-time export of the package, and the libraries behind them.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { buildSync } from "esbuild";
import { load } from "./emitters.ts";

const require = createRequire(import.meta.url);
const { exports } = require("forcomp/package.json");

const own = Object.keys(exports)
  .filter((path) => /"\.\/dist\/(?!compiler|plugins|host|cli)/.test(JSON.stringify(exports[path])))
  .map((path) => `forcomp${path.slice(1)}`);

const names = [...own, "neverthrow", "effect", "effect/Effect", "rxjs"];

export const PACKAGE = Object.fromEntries(
  await Promise.all(names.map(async (name) => [name, await import(/* @vite-ignore */ name)])),
);

/** A second copy of the package, as it is loaded in a project that has Effect 3. */
function withEffect3() {
  const contents = own.map((name, n) => `export * as m${n} from "${name}";`).join("\n");
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: dirname(require.resolve("forcomp/package.json")) },
    external: ["neverthrow", "effect", "rxjs", "fp-ts"],
    bundle: true,
    format: "cjs",
    write: false,
  });
  const libraries = new Proxy(PACKAGE, {
    get: (_, name: string) =>
      /^effect\b/.test(name) ? require(name.replace("effect", "effect3")) : PACKAGE[name],
  });
  const copy = load(outputFiles[0].text, libraries);
  const modules = Object.create(libraries);
  for (const [n, name] of own.entries()) {
    Object.defineProperty(modules, name, { value: copy[`m${n}`] });
  }
  return modules;
}

export const WITH_EFFECT_3 = withEffect3();
