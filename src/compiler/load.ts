import { createRequire } from "node:module";
import type TS from "typescript";

const require = createRequire(import.meta.url);

/**
 * The whole of forcomp's own TypeScript, for what the slim parser cannot do: stripping types and
 * reading a tsconfig. `import` would load it unasked, and first scan its 9 MB for exports.
 */
export function typescript(): typeof TS {
  return require("typescript");
}
