// A project with its comprehensions compiled, at one moment.
import type { Output } from "../../host/compile.js";
import { isDeclaration, isScript } from "../../host/paths.js";
import { InputError } from "../../host/report.js";
import type { Api } from "./api.js";
import { later } from "./later.js";
import { openProgram } from "./overlay.js";
import type { Project } from "./projects.js";
import type { Source, Sources } from "./sources.js";

export type Filter = (file: string) => boolean;

/** Which files to compile, and which of those to write as JavaScript. */
export interface Wish {
  compiles: Filter;
  emits: Filter;
}

export interface Lowered {
  errors: InputError[];
  /** Those that have comprehensions. */
  files: string[];
  /** The text of each output that was wished for, by its path. */
  outputs: Map<string, string>;
  isOutdated(): boolean;
}

const hasCode: Filter = (file) => isScript(file) && !isDeclaration(file);

export function lowerProject(project: Project, wish: Wish, sources: Sources, api: Api): Lowered {
  const errors = [...project.errors];
  const read = new Map<string, Source>();
  const overlay = { compiled: new Map<string, Output>(), hasConstEnum: false };

  /** Says whether the overlay has changed. */
  function take(files: string[], isOwn: Filter): boolean {
    const { compiled, hasConstEnum } = overlay;
    const { size } = compiled;
    for (const file of files.filter((each) => !read.has(each))) {
      const source = sources.read(file);
      read.set(file, source);
      overlay.hasConstEnum ||= source.mayHaveConstEnum;
      const result = hasCode(file) && wish.compiles(file) && isOwn(file) && source.compile();
      if (result instanceof InputError) errors.push(result);
      else if (result) compiled.set(file, result);
    }
    return compiled.size > size || overlay.hasConstEnum !== hasConstEnum;
  }

  take(project.roots, () => true);
  // tsc also takes in what the roots import, and only a program can list that.
  const first = openProgram(project, overlay, api);
  const hasGrown = take(
    first.program.getSourceFileNames(),
    (file) => !first.program.getSourceFileMetadata(file)?.isFromExternalLibrary,
  );
  const wanted = new Map([...overlay.compiled].filter(([file]) => wish.emits(file)));
  const last = hasGrown && wanted.size > 0 ? openProgram(project, overlay, api) : first;
  const outputs = later.emit().outputsOf(last.program, wanted, project);
  for (const each of new Set([first, last])) each.close();

  const isOutdated = (): boolean =>
    [...read].some(([file, source]) => hasCode(file) && sources.read(file) !== source);
  return { errors, files: [...overlay.compiled.keys()], outputs, isOutdated };
}
