// tsc skips what its .tsbuildinfo calls up to date, and knows nothing of forcomp. So a build that has
// compiled all of its output leaves a *seal* beside that file: a hash of it, of forcomp's build and of
// the options. Without a seal that fits, the .tsbuildinfo is deleted, and tsc writes everything anew.
import { createHash } from "node:crypto";
import { readFileSync, rmSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { cacheKey } from "../../host/build.js";
import { isFile } from "../../host/paths.js";
import { writeAtomically } from "../atomic.js";
import { emitsJavaScript, type Project } from "./projects.js";

export class Seals {
  readonly #fitted = new Set<string>();
  /** One compiled output of each project that is not incremental, by its tsconfig. */
  readonly #witnesses = new Map<string, string>();

  /**
   * Takes the seals off, so that an interrupted build leaves none. A watcher may be stopped at any
   * moment, so it trusts none either.
   */
  constructor(projects: Project[], isWatch: boolean) {
    for (const project of projects) {
      const { tsconfig, buildInfo } = project;
      if (buildInfo === undefined) continue;
      if (!isWatch && this.#fits(project, buildInfo)) this.#fitted.add(tsconfig);
      else if (emitsJavaScript(project) && isFile(buildInfo)) rmSync(buildInfo);
      rmSync(sealBeside(buildInfo), { force: true });
    }
  }

  /** Whether all of its output was compiled when tsc started. */
  wasWhole({ tsconfig }: Project): boolean {
    return this.#fitted.has(tsconfig);
  }

  /** Plain `tsc` rewrites the output of such a project, and leaves the .tsbuildinfo of `--build`. */
  noteCompiled({ tsconfig, options }: Project, output: string): void {
    if (!options["incremental"] && !options["composite"]) this.#witnesses.set(tsconfig, output);
  }

  /** For a project that was finished with no errors of forcomp's. */
  renew(project: Project): void {
    const { tsconfig, buildInfo } = project;
    if (buildInfo === undefined || !isFile(buildInfo)) return;
    if (!emitsJavaScript(project) && !this.wasWhole(project)) return;
    const witness = this.#witnesses.get(tsconfig);
    const lines = [
      hashOf(project, buildInfo),
      witness ? relative(dirname(buildInfo), witness) : "",
    ];
    writeAtomically(sealBeside(buildInfo), lines.join("\n"), 0o666);
  }

  #fits(project: Project, buildInfo: string): boolean {
    const seal = sealBeside(buildInfo);
    if (!isFile(seal) || !isFile(buildInfo)) return false;
    const [hash, name] = readFileSync(seal, "utf8").split("\n");
    const witnesses = name ? [resolve(dirname(buildInfo), name)] : [];
    for (const witness of witnesses) this.noteCompiled(project, witness);
    // `tsc --build --force` writes the same .tsbuildinfo again, with uncompiled output.
    const isLater = (file: string): boolean =>
      isFile(file) && statSync(file).mtimeMs > statSync(seal).mtimeMs;
    return hash === hashOf(project, buildInfo) && ![buildInfo, ...witnesses].some(isLater);
  }
}

/** It ends as tsc's file does, so that what ignores one ignores both. */
function sealBeside(buildInfo: string): string {
  return `${buildInfo.replace(/\.tsbuildinfo$/, "")}.forcomp.tsbuildinfo`;
}

function hashOf({ settings }: Project, buildInfo: string): string {
  const hash = createHash("sha256").update(cacheKey(settings));
  return hash.update(readFileSync(buildInfo)).digest("hex");
}
