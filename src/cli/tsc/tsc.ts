// The real tsc, as a process.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import type { Native } from "./api.js";

export type Ending = number | NodeJS.Signals;

const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs tsc, once at a time. A signal to this process goes to tsc, so that we can finish after it. */
export class Tsc {
  /** The signal that has asked this process to end. */
  signal: NodeJS.Signals | undefined;
  readonly #command: Native["command"];
  #child: ChildProcess | undefined;

  constructor({ command }: Native) {
    this.#command = command;
    const interrupt = (signal: NodeJS.Signals): void => {
      // A second signal ends this process at once.
      for (const each of signals) process.off(each, interrupt);
      this.signal = signal;
      this.stop();
    };
    for (const signal of signals) process.on(signal, interrupt);
    process.on("exit", () => this.stop());
  }

  /** Without `onLine`, tsc writes to the terminal itself. */
  async run(args: readonly string[], onLine?: (line: string) => void): Promise<Ending> {
    if (this.signal) return this.signal;
    const [program, ...first] = this.#command;
    const child = spawn(program, [...first, ...args], {
      stdio: ["inherit", onLine ? "pipe" : "inherit", "inherit"],
      windowsHide: true,
    });
    this.#child = child;
    const closed = once(child, "close");
    const read = async (): Promise<void> => {
      let rest = "";
      for await (const chunk of child.stdout?.setEncoding("utf8") ?? []) {
        const lines = (rest + chunk).split("\n");
        rest = lines.pop() ?? "";
        for (const line of lines) onLine?.(`${line}\n`);
      }
      if (rest !== "") onLine?.(rest);
    };
    try {
      const [[code, signal]] = await Promise.all([closed, read()]);
      return this.signal ?? signal ?? code;
    } finally {
      this.stop();
      await closed;
    }
  }

  /** tsc takes a gentler signal only between two projects. */
  stop(): void {
    this.#child?.kill("SIGKILL");
  }
}
