// A program of the project's own TypeScript that reads compiled text in place of some files. It only
// emits, so it is spared whatever cannot change the JavaScript.
import type { Output } from "../../host/compile.js";
import type { Api, Options, Program } from "./api.js";
import type { Project } from "./projects.js";

export interface Overlay {
  compiled: ReadonlyMap<string, Output>;
  /** Whether a file of the program may declare one. */
  hasConstEnum: boolean;
}

export interface OpenProgram {
  program: Program;
  close(): void;
}

export function openProgram(
  { roots, options, references }: Project,
  { compiled, hasConstEnum }: Overlay,
  api: Api,
): OpenProgram {
  const files = Object.fromEntries([...compiled].map(([file, { code }]) => [file, code]));
  const compilerOptions = { ...options, ...savings(options, hasConstEnum) };
  const snapshot = api.createSnapshot({
    fileSystem: { kind: "layer", files },
    createPrograms: [
      { rootFiles: roots, compilerOptions, options: { projectReferences: references } },
    ],
  });
  return { program: snapshot.operation.createdPrograms[0], close: () => snapshot.dispose() };
}

function savings(options: Options, hasConstEnum: boolean): Options {
  const always = { noCheck: true, noEmitOnError: false, traceResolution: false };
  // Metadata names the types of the libraries, and follows other rules in isolated modules.
  if (options["emitDecoratorMetadata"]) return always;
  return {
    ...always,
    // The DOM's declarations take longer to parse than most projects.
    ...(!options["noLib"] && { lib: ["lib.es2018.d.ts"] }),
    // Otherwise each property access is type-checked, to see whether it is a const enum's.
    ...(!hasConstEnum && { isolatedModules: true }),
  };
}
