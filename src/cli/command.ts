// How both commands start and end.
import Module from "node:module";
import { getSystemErrorMap } from "node:util";
import { UsageError } from "./arguments.js";

/** `main` gives the exit code. */
export async function runCommand(
  name: string,
  main: (args: string[]) => Promise<number>,
): Promise<void> {
  /** Reports a wrong call or a failure of the file system. Anything else is our own fault. */
  function fail(error: unknown): void {
    if (error instanceof UsageError) {
      process.stderr.write(`${name}: ${error.message}\nSee ${name} --help.\n`);
    } else if (error instanceof Error && "errno" in error && typeof error.errno === "number") {
      const [, reason = error.message] = getSystemErrorMap().get(error.errno) ?? [];
      process.stderr.write(`${name}: ${"path" in error ? `${error.path}: ` : ""}${reason}.\n`);
    } else {
      throw error;
    }
    process.exitCode = 2;
  }

  // A reader that has had enough, as `head`, is no error.
  process.stdout.on("error", (error) => error.code === "EPIPE" || fail(error));
  process.stderr.on("error", () => {});

  await main(process.argv.slice(2)).then((code) => (process.exitCode ??= code), fail);
}

/** From Node 22 on, this saves compiling TypeScript's own source at every start. */
export function cacheCompiledModules(): void {
  // Node 20 and its types lack the function.
  (Module as { enableCompileCache?(): void }).enableCompileCache?.();
}
