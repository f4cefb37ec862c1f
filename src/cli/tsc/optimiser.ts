// V8 optimises hot code on another thread. Beside tsc, which uses every core, that costs more than
// it saves until there is much to compile.
import { setFlagsFromString } from "node:v8";

const bytesWorthOptimising = 500_000;
let total = 0;

export function expectToCompile(bytes: number): void {
  if (total >= bytesWorthOptimising) return;
  if (total === 0) setFlagsFromString("--no-opt");
  total += bytes;
  if (total >= bytesWorthOptimising) setFlagsFromString("--opt");
}
