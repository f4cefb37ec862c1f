// What compiled code may import: each run-time export of the package, and the libraries behind them.
import { createRequire } from "node:module";

const { exports } = createRequire(import.meta.url)("forcomp/package.json");

const own = Object.keys(exports)
  .filter((path) => /^\.\/dist\/(?!compiler|plugins|host|cli)/.test(exports[path].default))
  .map((path) => `forcomp${path.slice(1)}`);

const names = [...own, "neverthrow", "effect", "effect/Effect", "rxjs"];

export const PACKAGE: Record<string, object> = Object.fromEntries(
  await Promise.all(names.map(async (name) => [name, await import(/* @vite-ignore */ name)])),
);
