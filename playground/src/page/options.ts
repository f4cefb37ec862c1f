import type { TransformOptions } from "forcomp/compiler";

export const options: TransformOptions = {
  filename: "playground.ts",
  adopt: ["neverthrow", "effect"],
};
