import { type Cases, For, guard, type Kind } from "forcomp";
import { result } from "forcomp/neverthrow";
import * as neverthrow from "neverthrow";
import { type Denied, type Either, type NotFound, right, typeOf } from "./support.js";

export type Outcome<A, E> = { ok: true; value: A } | { ok: false; error: E };
export const ok = <A>(value: A): Outcome<A, never> => ({ ok: true, value });
export const err = <const E>(error: E): Outcome<never, E> => ({ ok: false, error });
export interface OutcomeKind extends Kind {
  type: Outcome<this["value"], this["error"]>;
}
export const outcome: Cases<OutcomeKind> = {
  of: ok,
  isOk: (m) => m.ok,
  value: (m) => m.value,
  fail: err,
  error: (m) => m.error,
};

type Maybe<A> = { kind: "some"; held: { value: A } } | { kind: "none" };
interface MaybeKind extends Kind {
  type: Maybe<this["value"]>;
}
const maybe: Cases<MaybeKind> = {
  of: (value) => ({ kind: "some", held: { value } }),
  isOk: (m) => m.kind === "some",
  value: (m) => m.held.value,
  empty: () => ({ kind: "none" }),
};

type Pair<A, E> = [error: null, value: A] | [error: E, value: null];
interface PairKind extends Kind {
  type: Pair<this["value"], this["error"]>;
}
const pair: Cases<PairKind> = {
  of: (value) => [null, value],
  isOk: ([error]) => error === null,
  value: ([, value]) => value,
  fail: (error) => [error, null],
  error: ([error]) => error,
};

type Reply<A, E> = { data: A; error?: undefined } | { data?: undefined; error: E };
interface ReplyKind extends Kind {
  type: Reply<this["value"], this["error"]>;
}
const reply: Cases<ReplyKind> = {
  of: (data) => ({ data }),
  isOk: (m) => "data" in m,
  value: (m) => m.data,
  error: (m) => m.error,
};

interface ClassKind extends Kind {
  type: neverthrow.Result<this["value"], this["error"]>;
}
const classes: Cases<ClassKind> = {
  of: neverthrow.ok,
  isOk: (m) => m.isOk(),
  value: (m) => m.value,
  fail: neverthrow.err,
  error: (m) => m.error,
};

// The members are checked against the kind.
export const swapped: Cases<OutcomeKind> = {
  // error: not assignable
  of: (value) => value,
  isOk: (m) => m.ok,
  // error: Property 'error' does not exist
  value: (m) => m.error,
  // error: not assignable
  error: () => "lost",
};

class Gone extends Error {}
class Busy extends Error {}
declare const found: Outcome<number, NotFound>;
declare const load: () => Promise<Outcome<string, Denied>>;
declare const flag: boolean;
{
  const now = For.direct(outcome, function* ($) {
    const n = yield* $(found);
    typeOf(n).is<number>();
    if (n < 0) return yield* $({ ok: false, error: "Negative" } as const);
    if (n > 9) return yield* $(err({ tag: "Large" }));
    return n;
  });
  typeOf(now).is<Outcome<number, NotFound | "Negative" | { readonly tag: "Large" }>>();

  const inferred = async () => (flag ? ok("a") : flag ? err(new Gone()) : err({ code: 1 }));
  const later = For.direct(outcome, async function* ($) {
    typeOf(yield* $(load())).is<string>();
    typeOf(yield* $(inferred())).is<string>();
    typeOf(yield* $(flag ? found : load())).is<string | number>();
    typeOf(yield* $(flag ? found : ({ ok: false, error: "Literal" } as const))).is<number>();
    typeOf(yield* $(ok(Promise.resolve(1)))).is<number>();
    return Promise.resolve(true);
  });
  typeOf(later).is<
    Promise<Outcome<boolean, Denied | Gone | { readonly code: 1 } | NotFound | "Literal">>
  >();

  const noBind = For.direct(outcome, function* () {
    return 1;
  });
  typeOf(noBind).is<Outcome<number, never>>();
  const nothing = For.direct(outcome, function* ($) {
    yield* $(found);
  });
  typeOf(nothing).is<Outcome<void, NotFound>>();
  const fails = For.direct(outcome, function* ($) {
    return yield* $(err("Always"));
  });
  typeOf(fails).is<Outcome<never, "Always">>();
  const untyped = For.direct(outcome, function* ($) {
    const value = yield* $(JSON.parse("1"));
    typeOf(value).is<unknown>();
    return value;
  });
  typeOf(untyped).is<Outcome<unknown, unknown>>();

  const parsed = For.direct(outcome, async function* ($) {
    return [yield* $(new Response().json())];
  });
  typeOf(parsed).is<Promise<Outcome<unknown[], unknown>>>();

  const groups = For.direct(outcome, async function* ($) {
    const form = yield* $.validate({ n: found }, (fields) => ({ fields }));
    return [form, yield* $.all([found, load()]), yield* $(err("Own"))] as const;
  });
  typeOf(groups).is<
    Promise<
      Outcome<
        readonly [{ n: number }, [number, string], never],
        { fields: { n?: NotFound } } | NotFound | Denied | "Own"
      >
    >
  >();
  const each = For.direct(outcome, function* ($) {
    return yield* $.all([1, 2], () => found);
  });
  typeOf(each).is<Outcome<number[], NotFound>>();
}

declare const gone: Outcome<1, Gone>;
declare const busy: Promise<Outcome<1, Busy>>;
export const alike = For.direct(outcome, async function* ($) {
  return (yield* $(gone)) + (yield* $(busy));
});

declare const perhaps: Maybe<string>;
declare const paired: Pair<number, Denied>;
declare const replied: Promise<Reply<number, Denied>>;
declare const allowed: neverthrow.Result<number, Denied>;
declare const saved: neverthrow.ResultAsync<boolean, "Timeout">;
{
  const some = For.direct(maybe, function* ($) {
    const text = yield* $(perhaps);
    guard(text !== "");
    return text.length;
  });
  typeOf(some).is<Maybe<number>>();
  const both = For.direct(pair, function* ($) {
    return yield* $(paired);
  });
  typeOf(both).is<Pair<number, Denied>>();
  const answer = For.direct(reply, async function* ($) {
    return yield* $(replied);
  });
  typeOf(answer).is<Promise<Reply<number, Denied>>>();
  const mixed = For.direct(classes, async function* ($) {
    return [yield* allowed, yield* $(saved), yield* $(neverthrow.ok("a"))] as const;
  });
  typeOf(mixed).is<
    Promise<neverthrow.Result<readonly [number, boolean, string], Denied | "Timeout">>
  >();
}

// The context types each `return`, and is checked.
export const tuple: Outcome<[number, "x"], NotFound> = For.direct(outcome, function* ($) {
  return [yield* $(found), "x"];
});
export async function callback(): Promise<Outcome<(n: number) => number, NotFound>> {
  return For.direct(outcome, async function* ($) {
    const step = yield* $(found);
    return (n) => n + step;
  });
}
// error: not assignable to type 'Outcome<number, Denied>'
export const lostError: Outcome<number, Denied> = For.direct(outcome, function* ($) {
  return yield* $(found);
});

// What is no failure may be returned.
export function both<A, B, E, F>(
  a: Outcome<A, E>,
  b: Promise<Outcome<B, F>>,
): Promise<Outcome<A | B, E | F>> {
  return For.direct(outcome, async function* ($) {
    const pair = { a: yield* $(a), b: yield* $(b) };
    return flag ? pair.a : pair.b;
  });
}
export function pass<A, E>(m: Outcome<A, E>): Outcome<A, E> {
  return For.direct(outcome, function* ($) {
    return yield* $(m);
  });
}
export const field = <T extends { id: string }, Key extends keyof T>(
  m: Outcome<T, Denied>,
  key: Key,
) =>
  For.direct(outcome, function* ($) {
    const row = yield* $(m);
    return flag ? row : flag ? row[key] : undefined;
  });
export const inGroup = <A, E>(steps: Outcome<A, E>[]): Outcome<A[], E> =>
  For.direct(outcome, function* ($) {
    return yield* $.all(steps);
  });
export const lookalikes = For.direct(outcome, async function* ($) {
  const n = yield* $(found);
  if (n === 1) return new Response("", { status: 404 });
  if (n === 2) return { error: "x" };
  if (n === 3) return { ok: false };
  if (n === 4) return { ok: true, value: n };
  return { result: await load() };
});
export const anything = For.direct(outcome, function* ($) {
  return JSON.parse(`${yield* $(found)}`);
});
export const onPurpose: Outcome<Outcome<number, NotFound>, never> = For.direct(
  outcome,
  function* () {
    return found;
  },
);

// A call's type parameters learn nothing of failures from the place where it is returned.
declare const count: Promise<number>;
declare function get<T = { id: string }>(): Promise<T>;
{
  const chained = For.direct(outcome, async function* () {
    return flag ? count.then((n) => n + 1) : Promise.reject(new Error());
  });
  typeOf(chained).is<Promise<Outcome<number, never>>>();
  const byDefault = For.direct(outcome, async function* () {
    return get();
  });
  typeOf(byDefault).is<Promise<Outcome<{ id: string }, never>>>();
  const asked: Promise<Outcome<number, never>> = For.direct(outcome, async function* () {
    return flag ? get() : flag ? count.then((n) => n + 1) : new Promise((resolve) => resolve(1));
  });
  void asked;
}
export const tagged = For.direct(maybe, function* ($) {
  return { kind: yield* $(perhaps), size: 1 };
});

// A failure may not be returned.
// error: Write return yield*
export const besideOthers = For.direct(outcome, function* ($) {
  if ((yield* $(found)) < 0) return { ok: false, error: new Gone() };
  return { id: 1 };
});
// error: Write return yield*
export const literal = For.direct(outcome, function* ($) {
  if ((yield* $(found)) < 0) return { ok: false, error: "Negative" };
  return 1;
});
// error: Write return yield*
export const promised = For.direct(outcome, async function* () {
  return load();
});
export const generic = <A, E>(value: A, error: E) =>
  // error: Write return yield*
  For.direct(outcome, function* ($) {
    return (yield* $(found)) > 0 ? value : err(error);
  });
// error: Write return yield*
export const wide: Outcome<unknown, unknown> = For.direct(outcome, function* ($) {
  return (yield* $(found)) > 0 ? 1 : err("Negative");
});
// error: Write return yield*
export const none = For.direct(maybe, function* ($) {
  return (yield* $(perhaps)) ? 1 : { kind: "none" };
});
// error: Write return yield*
export const ofClass = For.direct(classes, function* () {
  return (yield* allowed) > 0 ? 1 : neverthrow.err("Negative");
});
export const released = For.direct(result, function* () {
  return neverthrow.err("Negative");
});

declare const own: Either<Denied, number>;
export class Service {
  protected limit = 1;
  withCases() {
    return For.direct(
      outcome,
      async function* ($) {
        typeOf(this.limit).is<number>();
        return (yield* $(found)) > this.limit;
      },
      this,
    );
  }
  withDialect() {
    return For.direct(
      result,
      async function* () {
        typeOf(this.limit).is<number>();
        return (yield* allowed) > this.limit;
      },
      this,
    );
  }
  withUnit() {
    return For.direct(
      function* ($) {
        typeOf(this.limit).is<number>();
        return (yield* $(own)) > this.limit;
      },
      right,
      this,
    );
  }
  annotated() {
    return For.direct(outcome, function* (this: Service, $) {
      return (yield* $(found)) > this.limit;
    });
  }
  annotatedWithDialect() {
    return For.direct(result, async function* (this: Service, $) {
      return (yield* $(allowed)) > this.limit;
    });
  }
  slips() {
    // prettier-ignore
    // error: Write return yield*
    return For.direct(outcome, function* () { return err(this.limit); }, this);
  }
}
declare const service: Service;
typeOf(service.withCases()).is<Promise<Outcome<boolean, NotFound>>>();
typeOf(service.withDialect()).is<Promise<neverthrow.Result<boolean, Denied>>>();
typeOf(service.withUnit()).is<Either<Denied, boolean>>();
typeOf(service.annotated()).is<Outcome<boolean, NotFound>>();
typeOf(service.annotatedWithDialect()).is<Promise<neverthrow.Result<boolean, Denied>>>();
