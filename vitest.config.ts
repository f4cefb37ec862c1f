import forcomp from "forcomp/vite";
import { defineConfig, type Plugin } from "vitest/config";

/** `file.ts?aliased` is the file with its dialect behind an alias, which rules out direct style. */
const aliased: Plugin = {
  name: "aliased",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith("?aliased")
      ? code.replace(
          /import \{ (\w+) \} from ("forcomp\/\w+");/,
          "import { $1 as imported } from $2; const $1 = imported;",
        )
      : undefined,
};

/** `file.ts?uncompiled` takes its tags from a copy of the module, which the compiler does not follow. */
const uncompiled: Plugin = {
  name: "uncompiled",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith("?uncompiled")
      ? code.replace(
          /import (\{.*\}) from "forcomp";/,
          'import * as tags from "forcomp"; const $1 = { ...tags };',
        )
      : undefined,
};

/** These run the packed package in other tools, whose packages are in test/toolchains. */
const tools = ["test/toolchain/**/*.test.ts", "test/cli/**/*.test.ts"];

/** This swaps a package under the built files, so vitest must load those, and anew. */
const mocking = ["test/dialects/effect3.test.ts"];

/**
 * These would each load TypeScript, and wait for the engine to optimise it and the compiler anew.
 * test/robustness is not among them: optimised code needs less stack, and would hide an overflow.
 */
const compiling = ["test/{adopt,compiler,property}/**/*.test.ts", "test/fixtures.test.ts"];

/** Node loads the built files much faster than vitest does, and runs them as a user's would. */
const server = { deps: { external: [/\/dist\//] } };

export default defineConfig({
  // Other tests hold comprehensions that must stay as they are written.
  plugins: [aliased, uncompiled, forcomp({ include: ["**/test/dialects/**"] })],
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "core",
          include: ["test/**/*.test.ts"],
          exclude: [...tools, ...compiling, "test/dialects/**", "test/toolchains/**"],
          server,
        },
      },
      {
        extends: true,
        test: { name: "core:compiling", include: compiling, server, isolate: false },
      },
      {
        extends: true,
        test: {
          name: "core:dialects",
          include: ["test/dialects/**/*.test.ts"],
          exclude: mocking,
          server,
          // Most of these files take less time to run than to import their libraries.
          isolate: false,
        },
      },
      { extends: true, test: { name: "core:mocking", include: mocking } },
      { extends: true, test: { name: "tools", include: tools } },
    ],
    // Node itself loads the manual's examples, as it would a reader's.
    server: { deps: { external: [/\/\.scratch\/docs-/] } },
    // Compiling makes much garbage that dies young.
    execArgv: ["--max-semi-space-size=64"],
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
