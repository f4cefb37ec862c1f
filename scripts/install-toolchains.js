// Installs the named folders of test/toolchains, or all of them. The tools there stay out of the root
// install, which would be slow with them, and where their commands (`tsc`, `node`) would shadow ours.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "../test/toolchains");
const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const named = process.argv.slice(2);

for (const name of named.length > 0 ? named : readdirSync(root)) {
  const cwd = join(root, name);
  const installed = changedAt(join(cwd, "node_modules/.package-lock.json"));
  if (installed < changedAt(join(cwd, "package-lock.json"))) {
    execSync("npm ci --prefer-offline --no-audit --no-fund --loglevel=error", {
      cwd,
      stdio: "inherit",
    });
  }
}
