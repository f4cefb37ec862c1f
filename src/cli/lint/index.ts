// `forcomp --lint`: the rules of `configs.typed`, with no ESLint.
//
// This folder stands in for ESLint, and the rules run unchanged. They get the tree and the scopes that
// typescript-eslint's parser would give them, made from a program of forcomp's own TypeScript. So the
// command and the editor cannot disagree on syntax. Rules on TypeScript's own tree would spare the
// bundle in estree.ts, but a linter would then parse each file again, and have to match that tree to
// the nodes of the project's checker and to the blocks of a component.
import { readFileSync } from "node:fs";
import type TS from "typescript";
import { mayHaveBodies } from "../../compiler/mentions.js";
import { decode } from "../../host/decode.js";
import { programOf } from "../../host/program.js";
import { projectOf } from "../../host/project.js";
import { InputError } from "../../host/report.js";
import { type Arguments, UsageError } from "../arguments.js";
import { findInputs } from "../inputs.js";
import { Reporter } from "../reporter.js";
import { problemsIn } from "./rules.js";

/** Reports on each input, and gives the exit code. */
export function runLint(call: Arguments): number {
  const files = findInputs({ ...call, check: true }).map(({ file }) => file);
  const reporter = new Reporter(files.length);
  // A program is large, so the projects take turns.
  const projects = new Map<string | undefined, string[]>();
  for (const file of files) {
    reporter.attempt(() => {
      const { tsconfig } = projectOf(file);
      if (!projects.get(tsconfig)?.push(file)) projects.set(tsconfig, [file]);
    });
  }
  if (projects.get(undefined)?.length === files.length) {
    throw new UsageError(`--lint needs a tsconfig.json that includes ${call.inputs.join(" or ")}.`);
  }

  let done = 0;
  for (const [tsconfig, own] of projects) {
    let program: TS.Program | undefined;
    for (const file of own) {
      reporter.progress(done++);
      reporter.attempt(() => {
        const text = decode(readFileSync(file), file);
        const { settings } = projectOf(file);
        if (!mayHaveBodies(text, settings)) return;
        if (tsconfig !== undefined) program ??= programOf(tsconfig);
        const problems = problemsIn({ file, text }, settings, program);
        if (problems.length > 0) throw new InputError(problems, text);
      });
    }
  }
  reporter.summarize();
  return reporter.failed ? 1 : 0;
}
