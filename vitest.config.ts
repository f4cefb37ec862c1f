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

export default defineConfig({
  // Other tests hold comprehensions that must stay as they are written.
  plugins: [aliased, forcomp({ include: ["**/test/dialects/**"] })],
  test: {
    include: ["test/**/*.test.ts"],
    // Node itself loads the manual's examples, as it would a reader's.
    server: { deps: { external: [/\/\.scratch\/docs-/] } },
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
