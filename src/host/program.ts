// A project as it is on the disk, under forcomp's own type checker.
import type TS from "typescript";
import { typescript } from "../compiler/load.js";
import { checkerOptionsOf, configAt } from "./project.js";

export function programOf(tsconfig: string): TS.Program {
  const ts = typescript();
  const config = configAt(tsconfig);
  const options = checkerOptionsOf(config);
  const host = {
    ...ts.createCompilerHost(options, true),
    // As in an editor, a project that this one refers to need not have been built.
    useSourceOfProjectReferenceRedirect: () => true,
  };
  return ts.createProgram({
    rootNames: config.list(ts.sys.readDirectory),
    projectReferences: config.references.map((path) => ({ path })),
    options,
    host,
  });
}
