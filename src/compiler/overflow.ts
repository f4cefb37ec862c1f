import type TS from "typescript";

/** The walk has passed the limit of nesting at `node`. */
export class TooDeep extends Error {
  constructor(readonly node: TS.Node) {
    super("nested too deeply");
  }
}

export function isTooDeep(error: unknown): boolean {
  const overflows = error instanceof RangeError && error.message.includes("call stack");
  return overflows || error instanceof TooDeep;
}

/** What `work` gives, or `undefined` if the code that it reads is nested too deeply. */
export function unlessTooDeep<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isTooDeep(error)) return undefined;
    throw error;
  }
}
