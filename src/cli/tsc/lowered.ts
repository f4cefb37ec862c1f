// A project with its comprehensions compiled, at one moment.
import type { Output } from "../../host/compile.js";
import { InputError } from "../../host/report.js";
import type { Program, Session, Snapshot } from "./api.js";
import { outputsOf } from "./emit.js";
import type { Project } from "./projects.js";
import type { Sources } from "./sources.js";

const isScript = (file: string): boolean => !/\.json$|\.d\.(?:[cm]?ts|[^./]+\.ts)$/.test(file);

export class LoweredProject {
  readonly errors: InputError[];
  readonly #compiled = new Map<string, Output>();
  readonly #files: string[];
  readonly #project: Project;
  readonly #sources: Sources;
  readonly #snapshot: Snapshot;
  #outputs: Map<string, string> | undefined;

  /** Only the files that are `wanted` are compiled. */
  constructor(
    project: Project,
    sources: Sources,
    session: Session,
    wanted: (file: string) => boolean,
  ) {
    const { roots, options, references } = project;
    this.#project = project;
    this.#sources = sources;
    const read = new Map<string, Output | InputError | undefined>();
    session.overlay = (file) => {
      if (!isScript(file) || !wanted(file)) return undefined;
      const compiled = sources.compile(file);
      read.set(file, compiled);
      return compiled instanceof InputError ? undefined : compiled?.code;
    };
    const lib =
      options["emitDecoratorMetadata"] || options["noLib"] ? {} : { lib: ["lib.es2018.d.ts"] };
    this.#snapshot = session.api.createSnapshot({
      createPrograms: [
        {
          rootFiles: process.env["FEW"] ? roots.filter((f) => sources.compile(f)) : roots,
          compilerOptions: {
            ...options,
            ...lib,
            noCheck: true,
            noEmitOnError: false,
            traceResolution: false,
            ...JSON.parse(process.env["O"] ?? "{}"),
          },
          options: { projectReferences: references },
        },
      ],
    });
    this.#files = [...read.keys()];
    this.errors = [...project.errors];
    for (const [file, compiled] of read) {
      if (compiled instanceof InputError) this.errors.push(compiled);
      else if (compiled) this.#compiled.set(file, compiled);
    }
  }

  isCurrent(project: Project): boolean {
    const isSame = JSON.stringify(project) === JSON.stringify(this.#project);
    return isSame && this.#files.every((file) => this.#sources.isUnchanged(file));
  }

  outputs(wanted: (file: string) => boolean): Map<string, string> {
    const compiled = new Map([...this.#compiled].filter(([file]) => wanted(file)));
    if (compiled.size === 0) return new Map();
    const program: Program = this.#snapshot.operation.createdPrograms[0];
    return (this.#outputs ??= outputsOf(program, compiled, this.#project));
  }
}
