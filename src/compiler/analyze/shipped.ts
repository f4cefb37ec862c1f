import type TS from "typescript";
import type { AdoptedTag } from "./adopted-calls.js";
import { originOfValue } from "./imports.js";
import type { Scope } from "./model.js";

/** What the compiler knows of one of our own dialects. All have `tryCatch` and `tryFinally`. */
export interface Shipped {
  name: string;
  module: string;
  /** How a body is written, where the dialect is imported directly: see styles/index.ts. */
  style:
    "await" | "nullable" | "result" | "resultAsync" | "effect" | "loops" | "chain" | "awaiting";
  hasEmpty: boolean;
  /** Whether one run of a body may call a callback more than once. */
  branches: boolean;
  /** Whether a generator object may be bound: as a helper, or as a sequence. */
  bindsGenerators: boolean;
  /** What to use for an async body, if this dialect takes none. */
  forAsync: string | undefined;
}

type Trait = "empty" | "branches" | "generators";

const rows: [string, string, Shipped["style"], Trait[], string?][] = [
  ["array", "dialects", "loops", ["empty", "branches", "generators"], "asyncIterable"],
  ["iterable", "dialects", "chain", ["empty", "branches", "generators"], "asyncIterable"],
  ["asyncIterable", "dialects", "awaiting", ["empty", "branches", "generators"]],
  ["nullable", "dialects", "nullable", ["empty"], "eventually(nullable)"],
  ["promise", "dialects", "await", []],
  ["result", "neverthrow", "result", ["generators"], "resultAsync"],
  ["resultAsync", "neverthrow", "resultAsync", ["generators"]],
  ["effect", "effect", "effect", ["generators"]],
  ["observable", "rxjs", "chain", ["empty", "branches", "generators"]],
];

export const shipped = new Map<string, Shipped>(
  rows.map(([name, entry, style, has, forAsync]) => {
    const [hasEmpty, branches] = [has.includes("empty"), has.includes("branches")];
    const [module, bindsGenerators] = [`forcomp/${entry}`, has.includes("generators")];
    return [name, { name, module, style, hasEmpty, branches, bindsGenerators, forAsync }];
  }),
);

export function shippedAs(dialect: TS.Expression, scope: Scope): Shipped | undefined {
  const origin = originOfValue(dialect, scope);
  const row = shipped.get(origin?.name ?? "");
  return row?.module === origin?.module ? row : undefined;
}

/** The dialect in whose style an adopted body is cut. Its binds and endings are the library's own. */
export function adoptedAs(tag: AdoptedTag, isAsync: boolean): Shipped {
  return shipped.get(tag !== "safeTry" ? "effect" : isAsync ? "resultAsync" : "result")!;
}

/** Whether a body in this dialect stays one function, with its own loops, `try` and `await`. */
export function isDirect(dialect: Shipped | undefined): boolean {
  const style = dialect?.style;
  return style === "await" || style === "nullable" || style === "result" || style === "resultAsync";
}
