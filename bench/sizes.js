// The bytes of a minified bundle that holds one comprehension, beyond those of its hand-written twin.
import { build } from "esbuild";
import forcomp from "forcomp/esbuild";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

const pairs = {
  "binds only": [
    "For(function* () { const a = yield* m; const b = yield* f(a); return a + b; })",
    "m.flatMap((a) => f(a).map((b) => a + b))",
  ],
  "a guard": [
    "For(function* () { const a = yield* m; guard(a); return a; })",
    "m.withFilter((a) => a).map((a) => a)",
  ],
  "a for…of loop": [
    "For(function* () { let sum = 0; for (const a of m) sum += yield* f(a); return sum; }, of)",
    "m.reduce((sum, a) => sum.flatMap((s) => f(a).map((b) => s + b)), of(0))",
  ],
  nullable: [
    "For(nullable, function* () { const a = yield* m; return yield* f(a); })",
    "m == null ? undefined : f(m)",
  ],
  "promise with try, catch and finally": [
    "For(promise, function* () { try { return yield* m; } catch { return 0; } finally { f(); } })",
    "m.catch(() => 0).finally(() => f())",
  ],
};

const IMPORTS = `import { For, guard } from "forcomp";
import { nullable, promise } from "forcomp/dialects";`;

async function bundleSize(folder, expression) {
  const entry = join(folder, "entry.js");
  writeFileSync(entry, `${IMPORTS}\nexport default (m, f, of) => ${expression};`);
  const options = { bundle: true, minify: true, write: false, format: "esm", plugins: [forcomp()] };
  return (await build({ ...options, entryPoints: [entry] })).outputFiles[0].contents.length;
}

export async function addedBytes(folder) {
  const added = {};
  for (const [name, [compiled, written]] of Object.entries(pairs)) {
    added[name] = (await bundleSize(folder, compiled)) - (await bundleSize(folder, written));
  }
  return added;
}
