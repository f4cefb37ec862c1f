import type { Comprehension } from "../analyze/model.js";
import type { Names } from "../tree/names.js";
import type { MonadReference } from "./monad.js";
import type { Output } from "../tree/output.js";

/** What every style of output has at hand while it lowers one body. */
export interface Lowering {
  body: Comprehension;
  output: Output;
  names: Names;
  monad: MonadReference;
}
