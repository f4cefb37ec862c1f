// forcomp as one of ts-jest's `astTransformers`, where index.ts puts it.
import type TS from "typescript";
import type { Settings } from "../../compiler/settings.js";
import transformer from "../tsc/index.js";

export const name = "forcomp";
/** ts-jest asks for one. The cache key of index.ts holds the real version. */
export const version = 1;

export function factory(
  compiler: { configSet: { compilerModule: typeof TS } },
  options: Settings,
): TS.TransformerFactory<TS.SourceFile> {
  return transformer(undefined, options, {
    ts: compiler.configSet.compilerModule,
    // index.ts has reported the file's errors by now, unless another transformer has made one.
    addDiagnostic({ file, messageText }) {
      throw new Error(`${file?.fileName}: ${messageText}`);
    },
  });
}
