// The little that is used of Bun.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { scriptPath } from "../shared/select.js";

export interface Plugin {
  name: string;
  setup(build: Builder): void;
}

export interface Builder {
  /** There in `Bun.build`, and not when Bun runs files. */
  config?: object;
  onResolve(
    which: { filter: RegExp },
    resolve: (request: Request) => { path: string; suffix?: string } | undefined,
  ): unknown;
  onLoad(which: { filter: RegExp; namespace: string }, load: Load): unknown;
  onEnd(finish: (result: { outputs: { path: string; kind: string }[] }) => void): unknown;
}

export interface Request {
  path: string;
  importer: string;
  with?: Record<string, string>;
}

export type Load = (file: {
  path: string;
  suffix?: string;
  loader?: string;
}) => { contents: string } | undefined;

interface Runtime {
  version: string;
  semver: { order(one: string, other: string): number };
  plugin(plugin: Plugin): void;
  resolveSync(specifier: string, folder: string): string;
  Transpiler: new (options: { loader: string }) => {
    scanImports(text: string): { path: string; kind: string }[];
  };
}

/** Missing under Node, where no hook is ever called. */
export const Bun: Runtime = Reflect.get(globalThis, "Bun");

/** A file that cannot be read is Bun's to report, or another plugin's to provide. */
export function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8").replace(/^\ufeff/, "");
  } catch {
    return "";
  }
}

/** The script that an import means, if any. One that is missing is Bun's to report. */
export function resolved(specifier: string, importer: string): string[] {
  try {
    const file = Bun.resolveSync(specifier, dirname(importer));
    return isAbsolute(file) && scriptPath.test(file) ? [file] : [];
  } catch {
    return [];
  }
}
