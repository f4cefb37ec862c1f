// Runs one program. The page starts a worker for each run, and ends it.
import type { Program, Report } from "../protocol.js";
import { replaceConsole } from "./console.js";
import { Log } from "./log.js";
import { type Loaders, requireFor } from "./modules.js";
import { type Script, toScript } from "./script.js";
import { watchTimers } from "./timers.js";

export function serve(loaders: Loaders): void {
  const onMessage = ({ data, ports: [port] }: MessageEvent<Program>): void =>
    void run(data, loaders, (report) => port!.postMessage(report));
  addEventListener("message", onMessage, { once: true });
}

async function run(program: Program, loaders: Loaders, send: (report: Report) => void) {
  const log = new Log(send);
  const idle = watchTimers();
  let script: Script | undefined;
  const fail = (error: unknown, label = "Uncaught"): void =>
    log.error(label, error, script?.lineOf(error));

  replaceConsole(log);
  addEventListener("error", (event) => (event.preventDefault(), fail(event.error)));
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    fail(event.reason, "Unhandled rejection:");
  });

  try {
    script = toScript(program);
    const require = await requireFor(script.imports, loaders);
    send({ kind: "started" });
    await script.run(require, log);
  } catch (error) {
    fail(error);
  }
  await idle(() => log.pending > 0);
  send({ kind: "finished" });
}
