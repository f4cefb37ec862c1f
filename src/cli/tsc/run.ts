// Runs the real tsc, and compiles beside it.
import { setImmediate } from "node:timers/promises";
import type { InputError } from "../../host/report.js";
import { Build } from "./build.js";
import type { Api, Native } from "./api.js";
import type { Call } from "./call.js";
import { commandsOf, isPretty } from "./commands.js";
import { emitsJavaScript, type Project, projectsOf } from "./projects.js";
import { Report } from "./report.js";
import { removeSeals, Seals } from "./seal.js";
import type { Ending, Tsc } from "./tsc.js";
import { changedSince, listed } from "./written.js";

/** tsc's exit codes for errors. */
const outputsSkipped = 1;
const outputsWritten = 2;

export async function run(call: Call, tsc: Tsc, native: Native, api: Api): Promise<Ending> {
  if (call.isClean) {
    removeSeals(projectsOf(call, api));
    return tsc.run(call.args);
  }
  for (;;) {
    const projects = projectsOf(call, api);
    const isWatch = !!(call.isBuild ? call.flags : (projects[0]?.options ?? call.flags))["watch"];
    const seals = new Seals(projects, isWatch);
    const report = reportFor(call, projects);
    const build = new Build(call, seals);
    const job = { call, tsc, api, projects, seals, build, report, since: Date.now() };

    const ending = await (isWatch ? watch(job) : once(job)).catch(async (error) => {
      // Ctrl-C ends the API's process too, and a call to it fails before the signal is heard here.
      await setImmediate().then(() => setImmediate());
      if (tsc.signal) return tsc.signal;
      throw error;
    });
    if (ending === "restart") continue;
    if (typeof ending === "string") finishInterrupted(job, native.openApi());
    return ending;
  }
}

interface Job {
  call: Call;
  tsc: Tsc;
  api: Api;
  projects: Project[];
  seals: Seals;
  build: Build;
  report: Report;
  /** When tsc was started. */
  since: number;
}

async function once({ call, tsc, api, projects, seals, build, report }: Job): Promise<Ending> {
  const held = projects.filter((project) => build.holdsBack(project, api));
  const runAll = async (): Promise<Ending> => {
    let status = 0;
    for (const args of commandsOf(call, projects, held)) {
      const ending = await tsc.run(args, (line) => report.take(line));
      if (typeof ending === "string") return ending;
      status ||= ending;
    }
    return status;
  };
  const running = runAll();
  try {
    for (const project of projects) build.prepare(project, api);
  } catch (error) {
    tsc.stop();
    await running;
    throw error;
  }
  const status = await running;
  if (typeof status === "string") return status;

  const written = listed(report.takeEmitted());
  const now = projectsOf(call, api);
  const isAsPlanned = planOf(now) === planOf(projects);
  const errors = now.flatMap((project): InputError[] => {
    const found = build.finish(project, written, api);
    if (found.length === 0 && isAsPlanned) seals.renew(project);
    return found;
  });
  report.close(errors);
  if (errors.length === 0) return status;
  return held.length > 0 ? outputsSkipped : status || outputsWritten;
}

async function watch(job: Job): Promise<Ending | "restart"> {
  const { call, tsc, api, projects, build, report } = job;
  let restarts = false;
  const [args = []] = commandsOf(call, projects, []);
  const ending = await tsc.run(args, (line) => {
    if (restarts || !report.take(line)) return;
    const written = listed(report.takeEmitted());
    const now = projectsOf(call, api);
    const errors = now.flatMap((project) => build.finish(project, written, api));
    // tsc sees no reason to write a file again when only forcomp's options have changed.
    restarts = planOf(now) !== planOf(projects);
    if (restarts) tsc.stop();
    else report.close(errors);
  });
  return restarts && !tsc.signal ? "restart" : ending;
}

/** Compiles what tsc had written when it was stopped. */
function finishInterrupted({ projects, build, since }: Job, api: Api): void {
  try {
    const written = changedSince(since);
    for (const project of projects.filter(emitsJavaScript)) build.finish(project, written, api);
  } finally {
    api.close();
  }
}

/** What `run` has prepared for. An edit of a tsconfig can change it while tsc runs. */
function planOf(projects: Project[]): string {
  return JSON.stringify(
    projects.map((each) => [each.tsconfig, each.settings, each.buildInfo, emitsJavaScript(each)]),
  );
}

function reportFor(call: Call, projects: Project[]): Report {
  return new Report({
    isPretty: isPretty(call, projects),
    listsFiles: projects.some(({ options }) => options["listEmittedFiles"]),
    sources: projects.flatMap(({ settings }) => settings.sources),
  });
}
