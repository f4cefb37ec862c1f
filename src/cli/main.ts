#!/usr/bin/env node
import Module from "node:module";
import { getSystemErrorMap } from "node:util";
import { help, parseArguments, UsageError } from "./arguments.js";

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
  // From Node 22 on, this saves compiling TypeScript's own source at every start.
  (Module as { enableCompileCache?(): void }).enableCompileCache?.();
  if (call.declare) return (await import("./declare.js")).runDeclare(call);
  const { run } = await import("./run.js");
  return run(call);
}

/** Reports a wrong call or a failure of the file system. Anything else is our own fault. */
function fail(error: unknown): void {
  if (error instanceof UsageError) {
    process.stderr.write(`forcomp: ${error.message}\nSee forcomp --help.\n`);
  } else if (error instanceof Error && "errno" in error && typeof error.errno === "number") {
    const [, reason = error.message] = getSystemErrorMap().get(error.errno) ?? [];
    process.stderr.write(`forcomp: ${"path" in error ? `${error.path}: ` : ""}${reason}.\n`);
  } else {
    throw error;
  }
  process.exitCode = 2;
}

// A reader that has had enough, as `head`, is no error.
process.stdout.on("error", (error) => error.code === "EPIPE" || fail(error));
process.stderr.on("error", () => {});

await main(process.argv.slice(2)).then((code) => (process.exitCode ??= code), fail);
