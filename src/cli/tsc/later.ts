// Whatever is loaded before tsc starts delays it. So these are loaded at their first use, beside it.
import { createRequire } from "node:module";
import type * as Transform from "../../compiler/transform.js";
import type * as Compile from "../../host/compile.js";
import type * as Emit from "./emit.js";

const require = createRequire(import.meta.url);

export const later = {
  transform: (): typeof Transform => require("../../compiler/transform.js"),
  compile: (): typeof Compile => require("../../host/compile.js"),
  emit: (): typeof Emit => require("./emit.js"),
};
