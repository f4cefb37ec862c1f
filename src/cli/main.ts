#!/usr/bin/env node
import Module from "node:module";
import { help, parseArguments } from "./arguments.js";
import { cacheCompiledModules, runCommand } from "./command.js";

async function main(args: string[]): Promise<number> {
  const call = parseArguments(args);
  if (call === "help") {
    process.stdout.write(help);
    return 0;
  }
  if (call === "version") {
    const { version } = Module.createRequire(import.meta.url)("../../package.json");
    process.stdout.write(`${version}\n`);
    return 0;
  }
  cacheCompiledModules();
  if (call.declare) return (await import("./declare.js")).runDeclare(call);
  if (call.lint) return (await import("./lint/index.js")).runLint(call);
  const { run } = await import("./run.js");
  return run(call);
}

await runCommand("forcomp", main);
