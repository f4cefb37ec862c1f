import { createRequire } from "node:module";
import type TS from "typescript";

const require = createRequire(import.meta.url);

/** forcomp's own TypeScript. `import` would load it unasked, and first scan its 9 MB for exports. */
export function typescript(): typeof TS {
  return require("typescript");
}
