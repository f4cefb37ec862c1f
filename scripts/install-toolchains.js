// Installs the other versions of TypeScript, ts-patch and Node that the tests run against. Each has
// a folder of its own, because their commands (`tsc`, `node`) would shadow the project's.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "../test/toolchains");
const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const name of readdirSync(root)) {
  const cwd = join(root, name);
  const installed = changedAt(join(cwd, "node_modules/.package-lock.json"));
  if (installed < changedAt(join(cwd, "package-lock.json"))) {
    execSync("npm ci", { cwd, stdio: "inherit" });
  }
}
