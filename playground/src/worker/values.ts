// Values as text, much as Node would print them.
import { formatWithOptions, inspect } from "node-inspect-extracted";

const options = { depth: 6 };
const custom = Symbol.for("nodejs.util.inspect.custom");

export const describe = (value: unknown): string =>
  value instanceof Error ? describeError(value, options.depth) : inspect(value, options);

/** The arguments of `console.log`. Effect's errors would print themselves without their names. */
export function format(values: unknown[]): string {
  const named = (value: unknown): unknown =>
    value instanceof Error ? { [custom]: () => describe(value) } : value;
  return formatWithOptions(options, ...values.map(named));
}

/** With its fields. Its stack is of the worker's insides, and its place is shown apart. */
function describeError(error: Error, depth: number): string {
  const name = error.name === "Error" ? error.constructor.name || "Error" : error.name;
  const head = error.message ? `${name}: ${error.message}` : name;
  const hidden = ["cause", "errors"].filter((key) => Object.hasOwn(error, key));
  const keys = [...Object.keys(error), ...hidden].filter(
    (key) => !["name", "message", "stack"].includes(key),
  );
  if (keys.length === 0 || depth < 0) return head;
  const fields = Object.fromEntries(keys.map((key) => [key, Reflect.get(error, key)]));
  return `${head} ${inspect(fields, { depth })}`;
}

/** The promises that `write` has met, while `withPromises` calls it. */
let met: Promise<unknown>[] | undefined;
/** Stands around a promise's number in a text. A program cannot print it by chance. */
const hole = `\0${Math.random().toString(36).slice(2, 6)}`;

Object.defineProperty(Error.prototype, custom, {
  writable: true,
  value(this: Error, depth: number): string {
    return describeError(this, depth);
  },
});
Object.defineProperty(Promise.prototype, custom, {
  writable: true,
  value(this: Promise<unknown>): string {
    return `Promise { ${met ? `${hole}${met.push(this)}${hole}` : "…"} }`;
  },
});

/**
 * Gives `show` the text that `write` makes, and again as the promises in it settle: a browser cannot
 * look into one, so each would seem pending. The rest of the text stays as it was at first.
 */
export function withPromises(write: () => string, show: (text: string) => void): void {
  const outer = met;
  const promises: Promise<unknown>[] = (met = []);
  let pieces: string[];
  try {
    pieces = write().split(hole);
  } finally {
    met = outer;
  }

  const states = promises.map(() => "<pending>");
  const text = (): string =>
    pieces.map((piece, index) => (index % 2 ? states[Number(piece) - 1] : piece)).join("");
  let timer: number | undefined;
  const settle = (index: number, state: string): void => {
    states[index] = state;
    timer ??= setTimeout(() => ((timer = undefined), show(text())));
  };
  show(text());
  promises.forEach((promise, index) =>
    promise.then(
      (value) => settle(index, describe(value)),
      (error) => settle(index, `<rejected> ${describe(error)}`),
    ),
  );
}

/** What to wait for, where `value` is work under way: a promise, a `ResultAsync` or a fiber of Effect. */
export function workOf(value: unknown): [noun: string, end: Promise<unknown>] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if ("then" in value && typeof value.then === "function") {
    return ["a promise", Promise.resolve(value)];
  }
  if ("~effect/Fiber" in value && "addObserver" in value) {
    const { addObserver } = value;
    if (typeof addObserver !== "function") return undefined;
    return ["a fiber", new Promise((resolve) => addObserver.call(value, resolve))];
  }
  return undefined;
}
