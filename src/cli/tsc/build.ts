// forcomp's share of one run of tsc: before it, beside it, and after each round of it.
import { statSync } from "node:fs";
import type { InputError } from "../../host/report.js";
import { writeAtomically } from "../atomic.js";
import type { Api } from "./api.js";
import type { Call } from "./call.js";
import { type Filter, type Lowered, lowerProject, type Wish } from "./lowered.js";
import { emitsJavaScript, type Project } from "./projects.js";
import type { Seals } from "./seal.js";
import { Sources } from "./sources.js";
import type { Written } from "./written.js";

const all: Filter = () => true;
const none: Filter = () => false;

interface Known {
  /** As JSON. Its tsconfig may have been edited since, or its folders. */
  project: string;
  lowered: Lowered;
}

export class Build {
  readonly #call: Call;
  readonly #seals: Seals;
  /** By forcomp's options, as JSON. */
  readonly #sources = new Map<string, Sources>();
  /** What was done ahead or in the last round, by tsconfig. */
  readonly #known = new Map<string, Known>();

  constructor(call: Call, seals: Seals) {
    this.#call = call;
    this.#seals = seals;
  }

  /** Whether `noEmitOnError` must keep tsc from writing this project. Asked before tsc starts. */
  holdsBack(project: Project, api: Api): boolean {
    const { noEmit, noEmitOnError } = project.options;
    if (noEmit || !noEmitOnError) return false;
    return this.#lower(project, { compiles: all, emits: none }, api).errors.length > 0;
  }

  /** Does, while tsc runs, what needs no result of tsc's. */
  prepare(project: Project, api: Api): void {
    // tsc may write little of a sealed project. One with references needs their new declarations.
    if (this.#seals.wasWhole(project) && emitsJavaScript(project)) return;
    if (this.#call.isBuild && project.references.length > 0) return;
    this.#lower(project, { compiles: all, emits: emitsJavaScript(project) ? all : none }, api);
  }

  /** Replaces the outputs that tsc has `written` uncompiled, and gives the project's errors. */
  finish(project: Project, written: Written, api: Api): InputError[] {
    const { buildInfo, options } = project;
    // After a whole build, a file can have a new error only if it has changed, and then tsc writes it.
    const isPartial =
      this.#seals.wasWhole(project) && emitsJavaScript(project) && !options.noEmitOnError;
    if (isPartial && buildInfo && !written.mayHaveBuilt(buildInfo)) return project.errors;
    const wish = {
      compiles: isPartial ? written.mayComeFrom : all,
      emits: emitsJavaScript(project) ? written.mayComeFrom : none,
    };
    const { errors, outputs } = this.#recall(project, wish) ?? this.#lower(project, wish, api);
    for (const [path, text] of outputs) {
      if (!written.has(path)) continue;
      writeAtomically(path, text, statSync(path).mode);
      this.#seals.noteCompiled(project, path);
    }
    // They serve one round: a declaration that they depend on may change before the next.
    outputs.clear();
    return errors;
  }

  #recall(project: Project, { emits }: Wish): Lowered | undefined {
    const known = this.#known.get(project.tsconfig);
    if (known?.project !== JSON.stringify(project)) return undefined;
    const { files, outputs, isOutdated } = known.lowered;
    const lacksOutputs = outputs.size === 0 && files.some(emits);
    return lacksOutputs || isOutdated() ? undefined : known.lowered;
  }

  #lower(project: Project, wish: Wish, api: Api): Lowered {
    const key = JSON.stringify(project.settings);
    const sources = this.#sources.get(key) ?? new Sources(project.settings);
    this.#sources.set(key, sources);
    const lowered = lowerProject(project, wish, sources, api);
    this.#known.set(project.tsconfig, { project: JSON.stringify(project), lowered });
    return lowered;
  }
}
