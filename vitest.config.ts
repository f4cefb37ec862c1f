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

/** These run the packed package in other tools, whose packages are in test/toolchains. */
const tools = ["test/toolchain/**/*.test.ts", "test/cli/**/*.test.ts"];

export default defineConfig({
  // Other tests hold comprehensions that must stay as they are written.
  plugins: [aliased, forcomp({ include: ["**/test/dialects/**"] })],
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "core",
          include: ["test/**/*.test.ts"],
          exclude: [...tools, "test/toolchains/**"],
        },
      },
      { extends: true, test: { name: "tools", include: tools } },
    ],
    // Node itself loads the manual's examples, as it would a reader's.
    server: { deps: { external: [/\/\.scratch\/docs-/] } },
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
