// tsc skips what its .tsbuildinfo calls up to date, and knows nothing of forcomp. So a build that has
// compiled all of its output leaves a *seal* beside that file: a hash of it, of forcomp's build, of
// the options, and of the compiled outputs, which plain `tsc` may overwrite under any other tsconfig.
// Without a seal that fits, the .tsbuildinfo is deleted, and tsc writes everything anew.
import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { cacheKey } from "../../host/build.js";
import { isFile } from "../../host/paths.js";
import { writeAtomically } from "../atomic.js";
import { emitsJavaScript, type Project } from "./projects.js";

export class Seals {
  readonly #fitted = new Set<string>();
  /** The compiled outputs of each project, by its tsconfig. */
  readonly #outputs = new Map<string, Set<string>>();

  /**
   * Takes the seals off, so that an interrupted build leaves none. A watcher may be stopped at any
   * moment, so it trusts none either.
   */
  constructor(projects: Project[], isWatch: boolean) {
    for (const project of projects) {
      const { tsconfig, buildInfo } = project;
      if (buildInfo === undefined) continue;
      const outputs = isWatch ? undefined : sealedOutputs(project, buildInfo);
      this.#outputs.set(tsconfig, new Set(outputs));
      if (outputs) this.#fitted.add(tsconfig);
      else if (emitsJavaScript(project) && isFile(buildInfo)) rmSync(buildInfo);
    }
    removeSeals(projects);
  }

  /** Whether all of its output was compiled when tsc started. */
  wasWhole({ tsconfig }: Project): boolean {
    return this.#fitted.has(tsconfig);
  }

  noteCompiled({ tsconfig }: Project, output: string): void {
    this.#outputs.get(tsconfig)?.add(output);
  }

  /** For a project that was finished with no errors of forcomp's. */
  renew(project: Project): void {
    const { tsconfig, buildInfo } = project;
    if (buildInfo === undefined || !isFile(buildInfo)) return;
    if (!emitsJavaScript(project) && !this.wasWhole(project)) return;
    const outputs = [...(this.#outputs.get(tsconfig) ?? [])].filter(isFile);
    const names = outputs.map((output) => relative(dirname(buildInfo), output));
    const lines = [hashOf(project, [buildInfo, ...outputs]), ...names];
    writeAtomically(sealBeside(buildInfo), lines.join("\n"), 0o666);
  }
}

export function removeSeals(projects: Project[]): void {
  for (const { buildInfo } of projects)
    if (buildInfo !== undefined) rmSync(sealBeside(buildInfo), { force: true });
}

/** The compiled outputs that the project's seal lists, or undefined if it has none that fits. */
function sealedOutputs(project: Project, buildInfo: string): string[] | undefined {
  const seal = sealBeside(buildInfo);
  if (!isFile(seal)) return undefined;
  const [hash, ...names] = readFileSync(seal, "utf8").split("\n");
  const outputs = names.map((name) => resolve(dirname(buildInfo), name));
  const files = [buildInfo, ...outputs];
  return files.every(isFile) && hash === hashOf(project, files) ? outputs : undefined;
}

/** It ends as tsc's file does, so that what ignores one ignores both. */
function sealBeside(buildInfo: string): string {
  return `${buildInfo.replace(/\.tsbuildinfo$/, "")}.forcomp.tsbuildinfo`;
}

function hashOf({ settings }: Project, files: string[]): string {
  const hash = createHash("sha256").update(cacheKey(settings));
  for (const file of files) hash.update(readFileSync(file));
  return hash.digest("hex");
}
