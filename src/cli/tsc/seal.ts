// tsc skips what its .tsbuildinfo calls up to date, and knows nothing of forcomp. So a build that has
// compiled all of its output leaves a *seal* beside that file: a hash of it, of forcomp's build and of
// the options. Without a seal that fits, the .tsbuildinfo is deleted, and tsc writes everything anew.
import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { cacheKey } from "../../host/build.js";
import { isFile } from "../../host/paths.js";
import { writeAtomically } from "../outputs.js";
import type { Project } from "./projects.js";

/** It ends as tsc's file does, so that what ignores one ignores both. */
const sealBeside = (buildInfo: string): string =>
  `${buildInfo.replace(/\.tsbuildinfo$/, "")}.forcomp.tsbuildinfo`;

function sealOf(buildInfo: string, { settings }: Project): string {
  return createHash("sha256")
    .update(cacheKey(settings))
    .update(readFileSync(buildInfo))
    .digest("hex");
}

/** Removes the seal, so that an interrupted build leaves none. Says whether it fitted. */
export function unseal(project: Project): boolean {
  const { buildInfo } = project;
  if (buildInfo === undefined) return false;
  const file = sealBeside(buildInfo);
  const fits =
    isFile(file) && isFile(buildInfo) && readFileSync(file, "utf8") === sealOf(buildInfo, project);
  rmSync(file, { force: true });
  return fits;
}

export function seal(project: Project): void {
  const { buildInfo } = project;
  if (buildInfo !== undefined && isFile(buildInfo)) {
    writeAtomically(sealBeside(buildInfo), sealOf(buildInfo, project), 0o666);
  }
}

/** Makes tsc write all of the project's output at its next run. */
export function forgetBuild({ buildInfo }: Project): void {
  if (buildInfo !== undefined && isFile(buildInfo)) rmSync(buildInfo);
}
