// forcomp as users get it: packed, and installed outside the checkout.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const checkout = join(import.meta.dirname, "../..");

export function npm(cwd: string, ...args: string[]): string {
  const flags = ["--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"];
  return execFileSync("npm", [...args, ...flags], { cwd, encoding: "utf8" });
}

/** Changes whenever the package would. */
function fingerprint(): string {
  const hash = createHash("sha256").update(fs.readFileSync(join(checkout, "package.json")));
  const entries = fs.readdirSync(join(checkout, "dist"), { recursive: true, withFileTypes: true });
  for (const entry of entries.filter((found) => found.isFile())) {
    hash.update(entry.name).update(fs.readFileSync(join(entry.parentPath, entry.name)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** Test files run in processes of their own, so they share the installation through the disk. */
function install(): string {
  const shelf = join(fs.realpathSync(tmpdir()), `forcomp-tests-${process.getuid?.() ?? ""}`);
  const folder = join(shelf, fingerprint());
  if (fs.existsSync(folder)) return folder;

  fs.mkdirSync(shelf, { recursive: true });
  for (const old of fs.readdirSync(shelf).map((name) => join(shelf, name))) {
    const usedAt = fs.statSync(old, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - usedAt > 3_600_000) fs.rmSync(old, { recursive: true, force: true });
  }
  const draft = fs.mkdtempSync(join(shelf, "draft-"));
  // A new build would replace `dist` while other tests read it.
  const packed = npm(checkout, "pack", "--ignore-scripts", "--json", "--pack-destination", draft);
  fs.renameSync(join(draft, JSON.parse(packed)[0].filename), join(draft, "forcomp.tgz"));
  fs.writeFileSync(join(draft, "package.json"), "{}");
  npm(draft, "install", "./forcomp.tgz");
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    // Another test file may have got there first.
    if (!fs.existsSync(folder)) throw error;
    fs.rmSync(draft, { recursive: true });
  }
  return folder;
}

/** A folder whose node_modules holds forcomp and its dependencies, and nothing else. */
export const installation = install();
export const tarball = join(installation, "forcomp.tgz");
