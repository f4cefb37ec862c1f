import { existsSync } from "node:fs";
import { defineConfig } from "vitest/config";

const built = ["plugins/vite", "compiler/index"].every((name) => existsSync(`dist/${name}.js`));
const plugin = "forcomp/vite";
const forcomp = built ? (await import(plugin)).default : undefined;

export default defineConfig({
  // Other tests hold comprehensions that must stay as they are written.
  plugins: [forcomp?.({ include: ["**/test/dialects/**"] })],
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
