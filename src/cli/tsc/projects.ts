// The projects of a call, as the project's own TypeScript reads them.
import { join, resolve } from "node:path";
import type { Settings } from "../../compiler/settings.js";
import { findUp, isFile } from "../../host/paths.js";
import type { InputError } from "../../host/report.js";
import type { Api, Options, Reference } from "./api.js";
import type { Call } from "./call.js";
import { settingsAt } from "./settings.js";

export interface Project {
  /** Empty for files that the command line names. */
  tsconfig: string;
  roots: string[];
  options: Options;
  references: Reference[];
  settings: Settings;
  /** Of forcomp's entry in the tsconfig. */
  errors: InputError[];
  /** Where tsc notes what it has built, if it does. */
  buildInfo: string | undefined;
}

/** Each comes after those that it refers to. A missing tsconfig is left for tsc to report. */
export function projectsOf({ isBuild, names, flags }: Call, api: Api): Project[] {
  const read = (tsconfig: string): Project => {
    const config = tsconfig
      ? api.parseConfigFile(tsconfig)
      : { fileNames: names, options: {}, projectReferences: [] };
    const options = { ...config.options, ...flags };
    return {
      tsconfig,
      roots: config.fileNames,
      options,
      references: config.projectReferences ?? [],
      ...settingsAt(tsconfig, config.options, api),
      buildInfo: api.getTsBuildInfoEmitOutputFilePath(
        isBuild ? { ...options, incremental: true } : options,
      ),
    };
  };
  if (!isBuild) {
    if (names.length > 0) return [read("")];
    const named =
      flags.project && (isFile(flags.project) ? resolve(flags.project) : tsconfigOf(flags.project));
    const tsconfig = named ?? findUp("tsconfig.json", "tsconfig.json");
    return tsconfig && isFile(tsconfig) ? [read(tsconfig)] : [];
  }

  const projects: Project[] = [];
  const seen = new Set<string>();
  function visit(path: string): void {
    const tsconfig = tsconfigOf(path);
    if (seen.has(tsconfig) || !isFile(tsconfig)) return;
    seen.add(tsconfig);
    const project = read(tsconfig);
    for (const reference of project.references) visit(reference.path);
    projects.push(project);
  }
  for (const name of names.length > 0 ? names : ["."]) visit(name);
  return projects;
}

/** What a reference, or an argument of `--build`, stands for. */
export function tsconfigOf(path: string): string {
  return resolve(path.endsWith(".json") ? path : join(path, "tsconfig.json"));
}

export function emitsJavaScript({ options }: Project): boolean {
  return !options.noEmit && !options["emitDeclarationOnly"];
}
