#!/usr/bin/env node
// `forcomp-tsc`: the project's own tsc, with the comprehensions in its output compiled.
import { constants } from "node:os";
import { cacheCompiledModules, runCommand } from "../command.js";
import { parseCall } from "./call.js";
import { loadNative } from "./native.js";
import { run } from "./run.js";
import { Tsc } from "./tsc.js";

async function main(args: string[]): Promise<number> {
  cacheCompiledModules();
  const native = await loadNative();
  if (typeof native === "string") {
    process.stderr.write(`forcomp-tsc: ${native}\n`);
    return 1;
  }
  const tsc = new Tsc(native);
  const api = native.openApi();
  try {
    const call = parseCall(args, api);
    const ending = await (call ? run(call, tsc, native, api) : tsc.run(args));
    // As a shell reports it.
    return typeof ending === "number" ? ending : 128 + constants.signals[ending];
  } finally {
    api.close();
  }
}

await runCommand("forcomp-tsc", main);
