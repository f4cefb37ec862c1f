import { join } from "node:path";
import { expect, test } from "vitest";
import { setUpBlock } from "./manual.js";
import { Project } from "./project.js";
import * as samples from "./samples.js";
import { toolchain } from "./tools.js";

const [, , ...args] = setUpBlock("deno run").trim().split(" ");

function deno(files, ...command: string[]): string {
  const manifest = { type: "module", dependencies: { forcomp: "*" } };
  const project = new Project({ ...files, "package.json": manifest }).install();
  const env = { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: project.path(".deno") };
  const { status, output } = project.command(join(toolchain("deno"), ".bin/deno"), command, {
    env,
  });
  expect(status, output).toBe(0);
  return output.trim();
}

test("Deno runs a program, with right stack traces", () => {
  samples.expectOwnPlaces(deno({ "src/main.ts": samples.steps }, "run", ...args));
});

test("deno test takes the same flags", () => {
  const files = {
    "src/pairs.ts": samples.pairs,
    "src/main.ts": 'import { pairs } from "./pairs.ts";\nDeno.test(pairs, () => {});',
  };
  expect(deno(files, "test", ...args)).toContain(`${samples.pairsOutput} ... ok`);
});
