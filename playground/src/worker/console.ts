// Sends all that a program prints to the panel.
import type { Entry } from "../protocol.js";
import type { Log } from "./log.js";
import { format } from "./values.js";

type Printer = (...values: unknown[]) => void;

export function replaceConsole(log: Log): void {
  const counts = new Map<string, number>();
  const starts = new Map<string, number>();
  let indent = "";

  const printer =
    (kind: Entry["kind"], prefix = ""): Printer =>
    (...values) =>
      void log.add(kind, undefined, () => (prefix + format(values)).replace(/^/gm, indent));
  const print = printer("log");
  const warn = printer("warning");
  const group: Printer = (...values) => {
    if (values.length > 0) print(...values);
    indent += "  ";
  };
  const timeLog = (label = "default", ...values: unknown[]): void => {
    const start = starts.get(label);
    if (start === undefined) warn("No timer is named %s", label);
    else print("%s: %sms", label, (performance.now() - start).toFixed(1), ...values);
  };

  Object.assign(console, {
    log: print,
    info: print,
    debug: print,
    trace: print,
    dirxml: print,
    dir: (value: unknown) => print("%O", value),
    table: (value: unknown) => print(value),
    warn,
    error: warn,
    assert(condition?: boolean, ...values: unknown[]) {
      const prefix = values.length > 0 ? "Assertion failed: " : "Assertion failed";
      if (!condition) printer("warning", prefix)(...values);
    },
    count(label = "default") {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      print("%s: %d", label, counts.get(label));
    },
    countReset: (label = "default") => void counts.delete(label),
    group,
    groupCollapsed: group,
    groupEnd: () => void (indent = indent.slice(2)),
    time: (label = "default") => void starts.set(label, performance.now()),
    timeLog,
    timeEnd(label = "default") {
      timeLog(label);
      starts.delete(label);
    },
  } satisfies Partial<Console>);
}
