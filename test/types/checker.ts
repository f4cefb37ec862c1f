import { execFile } from "node:child_process";
import { join } from "node:path";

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
    execFile(process.execPath, command, { cwd: root }, (error, stdout) =>
      error && stdout === "" ? reject(error) : resolve(stdout),
    );
  });
}
