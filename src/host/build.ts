// Which forcomp this is, for whatever keeps compiled code between runs.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const manifest = fileURLToPath(new URL("../../package.json", import.meta.url));
/** Written by scripts/identify-build.js. */
const contentHash = fileURLToPath(new URL("../build-id.txt", import.meta.url));

/** One of these changes whenever forcomp does. */
export const buildFiles: readonly string[] = [manifest, contentHash];

/** As `1.2.3+0123456789abcdef`. */
export function buildVersion(): string {
  const { version } = JSON.parse(readFileSync(manifest, "utf8"));
  return `${version}+${readFileSync(contentHash, "utf8")}`;
}

/** For a cache: changes with forcomp's build and with `options`. */
export function cacheKey(options: object): string {
  const text = JSON.stringify([buildVersion(), options], (_key, value) =>
    value instanceof RegExp ? [value.source, value.flags] : value,
  );
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
