// Runs a program in a worker of its own, and stops it in time.
import { type Entry, type Program, type Report, seconds } from "../protocol.js";

declare global {
  interface Window {
    /** Set by runner.js. */
    runnerCode?: string;
  }
}

export interface Listener {
  entry(entry: Entry): void;
  status(text: string): void;
}

let workerAddress: Promise<string> | undefined;

/** The worker holds all of TypeScript and the libraries, so it is loaded for the first run. */
function loadWorker(): Promise<string> {
  return (workerAddress ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: "runner.js" });
    script.addEventListener("load", () => {
      const blob = new Blob([window.runnerCode ?? ""], { type: "text/javascript" });
      resolve(URL.createObjectURL(blob));
    });
    script.addEventListener("error", () => {
      workerAddress = undefined;
      reject(new Error("runner.js could not be loaded."));
    });
    document.head.append(script);
  }));
}

/** After `signal` aborts, the program is stopped and `listener` hears no more. */
export async function run(
  program: Program,
  listener: Listener,
  signal: AbortSignal,
): Promise<void> {
  const fail = (reason: string): void => {
    if (!signal.aborted) listener.status(`Could not run: ${reason}`);
  };
  listener.status("Loading…");
  const address = await loadWorker().catch((error: Error) => fail(error.message));
  if (!address || signal.aborted) return;

  const worker = new Worker(address);
  const { port1: port, port2 } = new MessageChannel();
  let timer: number | undefined;
  let isFinished = false;
  let hasFailed = false;
  let isEmpty = true;
  const stop = (): void => {
    clearTimeout(timer);
    port.onmessage = null;
    worker.terminate();
  };
  // A finished program keeps its worker until then, for work that no timer stands for.
  const timeOut = (): void => {
    stop();
    if (!isFinished) listener.status(`Stopped after ${seconds} seconds`);
  };

  port.onmessage = ({ data: report }: MessageEvent<Report>) => {
    if ("text" in report) {
      hasFailed ||= report.kind === "error";
      isEmpty = false;
      listener.entry(report);
    } else if (report.kind === "started") {
      timer = setTimeout(timeOut, seconds * 1000);
      listener.status("Running…");
    } else {
      isFinished = true;
      listener.status(
        hasFailed ? "Failed" : isEmpty ? "Finished, with nothing to show" : "Finished",
      );
    }
  };
  worker.addEventListener("error", ({ message }) => (stop(), fail(message)));
  signal.addEventListener("abort", stop);
  worker.postMessage(program, [port2]);
}
