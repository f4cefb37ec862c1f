// The last step of the build. It writes a hash of all that was built, by which tools' caches are keyed:
// two builds can differ and have one version, as those that are installed from git do.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";

const dist = join(import.meta.dirname, "../dist");
const names = readdirSync(dist, { recursive: true }).map((name) => name.replaceAll(sep, "/"));
const hash = createHash("sha256");
for (const name of names.filter((name) => /\.c?js$/.test(name)).sort()) {
  hash.update(`${name}\0`).update(readFileSync(join(dist, name)));
}
writeFileSync(join(dist, "build-id.txt"), hash.digest("hex").slice(0, 16));
