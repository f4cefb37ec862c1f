// The real tools, as paths for Node to run.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { checkout } from "./package.js";

const installed = new Set<string>();

/** The packages of a folder in test/toolchains. A test file that runs alone installs what it needs. */
export function toolchain(name: string): string {
  if (!installed.has(name)) {
    execFileSync(process.execPath, [join(checkout, "scripts/install-toolchains.js"), name]);
    installed.add(name);
  }
  return join(checkout, "test/toolchains", name, "node_modules");
}

const own = join(checkout, "node_modules");

export const tsc = join(own, "typescript/bin/tsc");
export const tspc = join(toolchain("ts6"), "ts-patch/bin/tspc.js");

export const node22 = join(toolchain("node22"), "node/bin/node");
export const node24 = join(toolchain("node24"), "node/bin/node");

export const compilers = [
  { name: "TypeScript 6 with ts-patch 4", tspc },
  { name: "TypeScript 5.9 with ts-patch 3", tspc: join(toolchain("ts5"), "ts-patch/bin/tspc.js") },
];

/** In a project that uses the package of the same name. */
export const vite = "node_modules/vite/bin/vite.js";
export const vitest = "node_modules/vitest/vitest.mjs";
export const rollup = "node_modules/rollup/dist/bin/rollup";

export const vites = [
  { version: 8, packages: ["vite", "plugins:vue", "plugins:@vitejs/plugin-vue"] },
  { version: 7, packages: ["vite7:vite", "vite7:vue", "vite7:@vitejs/plugin-vue"] },
  { version: 6, packages: ["vite6:vite", "vite6:vue", "vite6:@vitejs/plugin-vue"] },
  { version: 5, packages: ["vite5:vite", "vite5:vue", "vite5:@vitejs/plugin-vue"] },
];

/** Lists every file that Node loads from here on, at its exit: `node --import ./spy.js …`. */
export const spy = {
  "spy.js": `import { writeFileSync } from "node:fs";
import { Session } from "node:inspector";
import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  const session = new Session();
  const loaded = [];
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => loaded.push(params.url));
  session.post("Debugger.enable");
  process.on("exit", () => writeFileSync("loaded.txt", loaded.join("\\n")));
}
`,
};
