// Projects on TypeScript 7, for `forcomp-tsc`.
import { tsconfig } from "../../toolchain/manual.js";
import { forcompTsc, Project } from "../../toolchain/project.js";
import { pairs } from "../../toolchain/samples.js";

export { forcompTsc };
export const tsc = "node_modules/typescript/bin/tsc";

const quick = { lib: ["ES2022"], skipLibCheck: true };
const globals = { "src/globals.d.ts": "declare const console: { log(...all: unknown[]): void };" };

export const config = (options = {}, others = {}) => tsconfig({ ...quick, ...options }, others);

/** Options with these keys in forcomp's entry. */
export const entry = (keys) => ({ plugins: [{ transform: "forcomp/transformer", ...keys }] });

export function onSeven(files, options = {}) {
  const all = { "tsconfig.json": config(options), ...globals, ...files };
  return new Project(all).use("ts7:typescript");
}

/** `app` refers to `lib`, and prints its `pairs` in capitals. */
export function twoProjects(options = {}) {
  const part = (composite, references) => ({
    extends: "../base.json",
    compilerOptions: { composite, rootDir: ".", outDir: "dist" },
    include: ["*.ts", "../src"],
    references,
  });
  return onSeven({
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "base.json": config(options),
    "package.json": { type: "module", imports: { "#pairs": "./lib/dist/pairs.js" } },
    "lib/tsconfig.json": part(true, []),
    "lib/pairs.ts": pairs,
    "app/tsconfig.json": part(false, [{ path: "../lib" }]),
    "app/main.ts": `import { For } from "forcomp";
import { pairs } from "#pairs";
console.log(For(function* ($) { return (yield* $(pairs.split(","))).toUpperCase(); }).join());`,
  });
}

export const typeError = 'export const wrong: number = "one";\n';

/** Its helpers come from `forcomp/runtime`, unless they are inlined. It prints 3. */
export const withHelpers = `import { For } from "forcomp";
import { array } from "forcomp/dialects";
const dialect = array;
console.log(For(dialect, function* ($) {
  let sum = 0;
  for (const n of [1, 2]) sum += yield* $([n]);
  return sum;
}).join());
`;
