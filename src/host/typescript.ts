import { createRequire } from "node:module";
import type TS from "typescript";

const require = createRequire(import.meta.url);

/** forcomp's own TypeScript. `import` would first scan all its 9 MB for the names it exports. */
export function typescript(): typeof TS {
  return require("typescript");
}
