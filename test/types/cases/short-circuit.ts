import { For, guard, type Kind } from "forcomp";
import { eventually, nullable, shortCircuit } from "forcomp/dialects";
import { result } from "forcomp/neverthrow";
import type { Result, ResultAsync } from "neverthrow";
import { type Denied, type NotFound, typeOf } from "./support.js";

type Outcome<A, E> = { ok: true; value: A } | { ok: false; error: E };
interface OutcomeKind extends Kind {
  type: Outcome<this["value"], this["error"]>;
}
export const outcome = shortCircuit<OutcomeKind>({
  of: (value) => ({ ok: true, value }),
  flatMap: (m, f) => (m.ok ? f(m.value) : m),
});
export const later = eventually(outcome);

declare const found: Outcome<number, NotFound>;
declare const load: () => Promise<Outcome<string, Denied>>;
{
  const now = For(outcome, function* ($) {
    const n = yield* $(found);
    typeOf(n).is<number>();
    if (n < 0) return yield* $({ ok: false, error: "Negative" } as const);
    return n;
  });
  typeOf(now).is<Outcome<number, NotFound | "Negative">>();
  const both = For(later, function* ($) {
    const text = yield* $(load());
    typeOf(text).is<string>();
    return text.length + (yield* $(found));
  });
  typeOf(both).is<Promise<Outcome<number, Denied | NotFound>>>();
  const waited = For(later, async function* ($) {
    return (yield* $(await load())).length > (yield* $(both));
  });
  typeOf(waited).is<Promise<Outcome<boolean, Denied | NotFound>>>();
  const asked: Promise<Outcome<[number, "x"], NotFound>> = For(later, function* ($) {
    return [yield* $(found), "x"];
  });
  void asked;
}
export function pair<A, E, F>(
  a: Outcome<A, E>,
  b: Promise<Outcome<A, F>>,
): Promise<Outcome<A[], E | F>> {
  return For(later, function* ($) {
    return [yield* $(a), yield* $(b)];
  });
}

declare const allowed: Result<number, Denied>;
declare const saved: ResultAsync<boolean, "Timeout">;
declare const fetched: Promise<Result<string, NotFound>>;
{
  const all = For(eventually(result), async function* ($) {
    const values = [yield* allowed, yield* saved, yield* $(saved), yield* $(fetched)] as const;
    typeOf(values).is<readonly [number, boolean, boolean, string]>();
    return 1;
  });
  typeOf(all).is<Promise<Result<number, Denied | "Timeout" | NotFound>>>();
}

declare const user: Promise<{ name: string | null } | undefined>;
{
  const name = For(eventually(nullable), function* ($) {
    const text = yield* $((yield* $(user)).name);
    typeOf(text).is<string>();
    guard(text !== "");
    return text.length > 9 ? null : text;
  });
  typeOf(name).is<Promise<string | undefined>>();
  const promised = For(eventually(nullable), function* ($) {
    return Promise.resolve((yield* $(user)).name);
  });
  typeOf(promised).is<Promise<string | undefined>>();
}

export function present<A>(m: Promise<A[] | null>): Promise<A[] | undefined> {
  return For(eventually(nullable), function* ($) {
    return yield* $(m);
  });
}

For(later, function* ($) {
  // error: not of the type that the dialect binds
  yield* $(Promise.resolve(1));
});
// error: cannot bind bare
For(eventually(nullable), function* () {
  yield* allowed;
});
// error: For an Option or a Result, use For.direct
For(outcome, async function* () {});
For(function* ($) {
  // error: For andThen or chain, copy one from forcomp/docs/libraries.md
  yield* $(allowed);
});
