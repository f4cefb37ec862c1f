// A project as it is on the disk, under forcomp's own type checker.
import type TS from "typescript";
import { typescript } from "../compiler/load.js";
import { unlessTooDeep } from "../compiler/overflow.js";
import { checkerOptionsOf, configAt } from "./project.js";

export function programOf(tsconfig: string): TS.Program {
  const ts = typescript();
  const config = configAt(tsconfig);
  const options = checkerOptionsOf(config);
  const base = ts.createCompilerHost(options, true);
  const host = {
    ...base,
    // A file that the parser cannot take counts as missing, and the others keep their types.
    getSourceFile: (...args: Parameters<typeof base.getSourceFile>) =>
      unlessTooDeep(() => base.getSourceFile(...args)),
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
