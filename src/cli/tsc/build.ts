// forcomp's share of one run of tsc: before it, beside it, and after each round of it.
import { statSync } from "node:fs";
import type { InputError } from "../../host/report.js";
import { writeAtomically } from "../outputs.js";
import type { Session } from "./api.js";
import type { Call } from "./call.js";
import { LoweredProject } from "./lowered.js";
import { emitsJavaScript, type Project } from "./projects.js";
import { seal } from "./seal.js";
import { Sources } from "./sources.js";
import type { Written } from "./written.js";

const all = (): boolean => true;

export class Build {
  readonly #call: Call;
  /** The tsconfigs whose output was whole when tsc started. */
  readonly #sealed: ReadonlySet<string>;
  readonly #sources = new Map<string, Sources>();
  /** What was done ahead, by tsconfig. */
  readonly #prepared = new Map<string, LoweredProject>();

  constructor(call: Call, sealed: ReadonlySet<string>) {
    this.#call = call;
    this.#sealed = sealed;
  }

  /** Whether `noEmitOnError` must keep tsc from writing this project. Asked before tsc starts. */
  holdsBack(project: Project, session: Session): boolean {
    const { noEmit, noEmitOnError } = project.options;
    return !noEmit && !!noEmitOnError && this.#lowerAhead(project, session).errors.length > 0;
  }

  /** Does, while tsc runs, what needs no result of tsc's. */
  prepare(project: Project, session: Session): void {
    if (this.#skipsUnwritten(project)) return;
    const lowered = this.#lowerAhead(project, session);
    const isWhole = emitsJavaScript(project) && !this.#sealed.has(project.tsconfig);
    if (isWhole && !this.#waitsForOthers(project)) lowered.outputs(all);
  }

  /** Replaces the outputs that tsc has `written` uncompiled, and gives the project's errors. */
  finish(project: Project, written: Written, session: Session): InputError[] {
    const prepared = this.#prepared.get(project.tsconfig);
    this.#prepared.delete(project.tsconfig);
    const isPartial = this.#skipsUnwritten(project);
    if (isPartial && written.isEmpty) return project.errors;
    const lowered =
      !this.#waitsForOthers(project) && prepared?.isCurrent(project)
        ? prepared
        : this.#lower(project, session, isPartial ? written.mayComeFrom : all);
    for (const [path, text] of emitsJavaScript(project)
      ? lowered.outputs(written.mayComeFrom)
      : []) {
      if (written.has(path)) writeAtomically(path, text, statSync(path).mode);
    }
    return lowered.errors;
  }

  /** For a project that was finished with no errors. */
  markWhole(project: Project): void {
    if (emitsJavaScript(project) || this.#sealed.has(project.tsconfig)) seal(project);
  }

  /** After a whole build, a file can have a new error only if it has changed, and then tsc writes it. */
  #skipsUnwritten(project: Project): boolean {
    const writesAllChanges = emitsJavaScript(project) && !project.options.noEmitOnError;
    return writesAllChanges && this.#sealed.has(project.tsconfig);
  }

  /** Its program takes in the declarations that this very run of tsc writes. */
  #waitsForOthers(project: Project): boolean {
    return this.#call.isBuild && project.references.length > 0;
  }

  #lowerAhead(project: Project, session: Session): LoweredProject {
    const lowered = this.#prepared.get(project.tsconfig) ?? this.#lower(project, session, all);
    this.#prepared.set(project.tsconfig, lowered);
    return lowered;
  }

  #lower(project: Project, session: Session, wanted: (file: string) => boolean): LoweredProject {
    const key = JSON.stringify([project.tsconfig, project.settings]);
    const sources = this.#sources.get(key) ?? new Sources(project.settings);
    this.#sources.set(key, sources);
    return new LoweredProject(project, sources, session, wanted);
  }
}
