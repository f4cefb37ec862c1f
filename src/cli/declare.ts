import { existsSync, readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { declare } from "../host/declare/index.js";
import { generatedName, type Target, targetOf } from "../host/declare/target.js";
import { isSameText, mark } from "../host/declare/text.js";
import { decode } from "../host/decode.js";
import { projectOf } from "../host/project.js";
import { type Arguments, UsageError } from "./arguments.js";
import { findInputs } from "./inputs.js";
import { writeAtomically } from "./atomic.js";
import { plural, Reporter } from "./reporter.js";

const say = (text: string): unknown => process.stderr.write(`${text}\n`);

/** Writes or checks the generated file of each project that the inputs belong to. */
export function runDeclare(call: Arguments): number {
  const reporter = new Reporter(1);
  const targets = reporter.attempt(() => targetsOf(call)) ?? [];
  const outcomes = targets.map((target) => reporter.attempt(() => update(target, call.check)));
  return reporter.failed || outcomes.includes("stale") ? 1 : 0;
}

function targetsOf(call: Arguments): Target[] {
  const inputs = findInputs({ ...call, check: true }).map(({ file }) => file);
  const targets = new Map<string, Target>();
  for (const tsconfig of new Set(inputs.map((file) => projectOf(file).tsconfig))) {
    if (tsconfig === undefined) continue;
    const target = targetOf(tsconfig);
    if (!target) {
      throw new UsageError(
        `${relative(".", tsconfig)} would not include a new file. Add "${generatedName}" to its "files".`,
      );
    }
    // Two projects that include one file must agree on its text.
    const other = targets.get(target.file);
    if (other) other.roots = [...new Set([...other.roots, ...target.roots])];
    else if (inputs.some((file) => target.roots.includes(resolve(file))))
      targets.set(target.file, target);
  }
  if (targets.size > 0) return [...targets.values()];
  throw new UsageError(
    `--declare needs a tsconfig.json that includes ${call.inputs.join(" or ")}.`,
  );
}

function update(target: Target, checks: boolean): "current" | "stale" {
  const name = relative(".", target.file);
  const old = existsSync(name) ? decode(readFileSync(name), name) : undefined;
  // A tool may have put a licence above the mark.
  if (old !== undefined && !old.includes(mark)) {
    throw new UsageError(
      `${name} was not written by forcomp, and is left as it is. Rename or delete it, and run this again.`,
    );
  }
  const { text, count, notes } = declare(target);
  for (const note of notes) say(`${note}\n`);

  const types = plural(count, "type");
  if (old === undefined && count === 0 && !target.roots.includes(target.file)) {
    say("No type needs declaring.");
  } else if (old !== undefined && isSameText(old.slice(old.indexOf(mark)), text)) {
    say(`${name} is up to date, with ${types}.`);
  } else if (checks) {
    say(
      `${name} is ${old === undefined ? "missing" : "out of date"}. Run this again without --check.`,
    );
    return "stale";
  } else {
    writeAtomically(name, text, 0o666);
    say(`Wrote ${name}, with ${types}.`);
  }
  return "current";
}
