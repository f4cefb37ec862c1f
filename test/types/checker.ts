import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll } from "vitest";

export const root = join(import.meta.dirname, "../..");

export const checkers = {
  "5.9": "test/toolchains/ts5/node_modules/typescript",
  "6": "node_modules/typescript",
  "7": "test/toolchains/ts7/node_modules/typescript",
};

/** Runs a stock `tsc`, and gives what it printed whether or not it found errors. */
export function tsc(version, ...args) {
  const command = [join(root, checkers[version], "bin/tsc"), "--pretty", "false", ...args];
  return new Promise((resolve, reject) => {
    // A larger young generation spares the checker much of its garbage collection.
    execFile(
      process.execPath,
      ["--max-semi-space-size=64", ...command],
      { cwd: root },
      (error, stdout) => (error && stdout === "" ? reject(error) : resolve(stdout)),
    );
  });
}

/** Each error in the output of `tsc`, with its `file:line`. */
export function reportedErrors(output) {
  const reports = output.split(/\n(?=\S)/).filter((report) => report.trim() !== "");
  return reports.map((message) => ({
    place: /^(.*?)\((\d+),/.exec(message)?.slice(1).join(":"),
    message,
  }));
}

/** A folder that lasts for one test file. It is inside the package, so that imports resolve. */
export function scratchFolder(name) {
  mkdirSync(join(root, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(root, ".scratch", `${name}-`));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}
