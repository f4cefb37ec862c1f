// The arguments that the real tsc is given.
import { resolve } from "node:path";
import type { Call } from "./call.js";
import { type Project, tsconfigOf } from "./projects.js";

/** As tsc decides it. It cannot see the terminal through our pipe. */
export function isPretty({ isBuild, flags }: Call, [project]: Project[]): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const byDefault = FORCE_COLOR ? FORCE_COLOR !== "0" : !NO_COLOR && !!process.stdout.isTTY;
  return flags.pretty ?? (isBuild ? undefined : project?.options.pretty) ?? byDefault;
}

/** One command, unless `noEmitOnError` has `held` projects back: those are only checked. */
export function commandsOf(call: Call, projects: Project[], held: Project[]): string[][] {
  // The end of each round of `--watch` is known by its words.
  const locale = call.flags["watch"] && call.flags["locale"] ? ["--locale", "en"] : [];
  const ours = ["--listEmittedFiles", "--pretty", String(isPretty(call, projects)), ...locale];
  if (held.length === 0) return [[...call.args, ...ours]];
  if (!call.isBuild) return [[...call.args, ...ours, "--noEmit"]];

  // `--build --noEmit` refuses references. So it builds the projects that need none of the held ones.
  const stopped = new Set(held.map(({ tsconfig }) => tsconfig));
  const needsStopped = ({ references }: Project): boolean =>
    references.some(({ path }) => stopped.has(tsconfigOf(path)));
  for (const project of projects) if (needsStopped(project)) stopped.add(project.tsconfig);
  const others = projects
    .map(({ tsconfig }) => tsconfig)
    .filter((tsconfig) => !stopped.has(tsconfig));
  const named = new Set(call.names.map((name) => resolve(name)));
  const flags = call.args.filter((arg) => !named.has(resolve(arg)));
  const checks = held
    .filter((project) => !needsStopped(project))
    .map(({ tsconfig }) => ["--project", tsconfig, "--noEmit", ...ours]);
  return [...(others.length > 0 ? [[...flags, ...ours, ...others]] : []), ...checks];
}
