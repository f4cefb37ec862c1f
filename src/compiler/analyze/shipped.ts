/** One of our own dialects. All have `tryCatch` and `tryFinally`. */
interface Row {
  module: string;
  /** A body stays one function, with its own loops, `try` and `await`: see styles/direct/binds.ts. */
  isDirect?: true;
  /** That function is `async`, even where the body is not. */
  becomesAsync?: true;
  /** Each `yield*` becomes an `await` where it stands, so the body is not taken apart. */
  awaitsInPlace?: true;
  /** The module exports a driver, which is used in place of the run time's. */
  hasOwnDriver?: true;
  /** The package that its type comes from, by which the linter knows that type's failures. */
  typeFrom?: string;
  hasEmpty?: boolean;
  /** It has `fail` and `orElse`. */
  hasFail?: boolean;
  /** One run of a body may call a callback more than once. */
  branches?: boolean;
  /** All of its branches have run by the time that the `For` call returns. */
  branchesAtOnce?: true;
  /** A generator object may be bound: as a helper, or as a sequence. */
  bindsGenerators?: boolean;
  /** What to use for an async body, if this dialect takes none. */
  forAsync?: string;
  /** Added to tsc's error on a value that is not iterable, where `$` would be refused as well. */
  bindAdvice?: string;
}

const defaults = { hasEmpty: false, hasFail: false, branches: false, bindsGenerators: false };

export type Shipped = Row & typeof defaults & { name: string };

const builtIn = { module: "forcomp/dialects", typeFrom: "built in" };
const neverthrow = { module: "forcomp/neverthrow", typeFrom: "neverthrow" };
const many = { hasEmpty: true, branches: true, bindsGenerators: true };
const fallible = { hasFail: true, bindsGenerators: true };

const rows: Record<string, Row> = {
  array: { ...builtIn, ...many, branchesAtOnce: true, forAsync: "asyncIterable" },
  iterable: { ...builtIn, ...many, forAsync: "asyncIterable" },
  asyncIterable: { ...many, module: "forcomp/dialects" },
  nullable: { ...builtIn, isDirect: true, hasEmpty: true, forAsync: "eventually(nullable)" },
  promise: { ...builtIn, isDirect: true, becomesAsync: true, awaitsInPlace: true },
  result: {
    ...neverthrow,
    ...fallible,
    isDirect: true,
    forAsync: "resultAsync",
    bindAdvice: "`result` binds only a Result. For a ResultAsync or a promise, use `resultAsync`.",
  },
  resultAsync: { ...neverthrow, ...fallible, isDirect: true, becomesAsync: true },
  effect: {
    ...fallible,
    module: "forcomp/effect",
    typeFrom: "effect",
    hasOwnDriver: true,
    bindAdvice:
      "`effect` binds only an Effect. Convert this value, as `Effect.tryPromise` does a promise.",
  },
  observable: { ...many, module: "forcomp/rxjs", typeFrom: "rxjs" },
};

export const shipped: ReadonlyMap<string, Shipped> = new Map(
  Object.entries(rows).map(([name, row]) => [name, { name, ...defaults, ...row }]),
);

/** The dialect that an import stands for, if it is one of ours. */
export function shippedAs(
  origin: { module: string; name: string | undefined } | undefined,
): Shipped | undefined {
  const row = shipped.get(origin?.name ?? "");
  return row?.module === origin?.module ? row : undefined;
}

/** The functions of neverthrow and Effect whose bodies can be adopted. */
export type AdoptedTag = "safeTry" | "gen" | "fn" | "fnUntraced";

/** The dialect in whose style an adopted body is cut. Its binds and endings are the library's own. */
export function adoptedAs(tag: AdoptedTag, isAsync: boolean): Shipped {
  return shipped.get(tag !== "safeTry" ? "effect" : isAsync ? "resultAsync" : "result")!;
}

/** Whether a body stays one function, with its own loops, `try` and `await`. */
export function isDirect(body: { shipped: Shipped | undefined; isOneShot: boolean }): boolean {
  return body.isOneShot || !!body.shipped?.isDirect;
}

/** Whether the dialect calls back at once, and at most once, as `For.direct` needs. */
export function isEager(dialect: Shipped | undefined): boolean {
  return !!dialect?.isDirect && !dialect.becomesAsync;
}
