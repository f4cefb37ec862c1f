import { For } from "forcomp";
import { eventually, shortCircuit } from "forcomp/dialects";

const ok = (value) => ({ ok: true, value });
const andThen = (m, f) => (m.ok ? f(m.value) : m);
const outcome = shortCircuit({ of: ok, flatMap: andThen });
const later = eventually(outcome);

const step = (n) => (n < 0 ? { ok: false, error: n } : ok(n + 1));
const load = (n) => Promise.resolve(step(n));
const after = (m, f) => m.then((settled) => andThen(settled, f));

const common = {
  inputs: [1, 2, 3, 4],
  consume: (m) => (m.ok ? m.value : m.error),
  targets: { "the chain": 1.1 },
};

export const races = {
  "shortCircuit, five binds": {
    ...common,
    contenders: {
      forcomp: (n) =>
        For(outcome, function* ($) {
          const a = yield* $(step(n));
          const b = yield* $(step(a));
          const c = yield* $(step(b));
          const d = yield* $(step(c));
          const e = yield* $(step(d));
          return a + b + c + d + e;
        }),
      "the chain": (n) =>
        andThen(step(n), (a) =>
          andThen(step(a), (b) =>
            andThen(step(b), (c) =>
              andThen(step(c), (d) => andThen(step(d), (e) => ok(a + b + c + d + e))),
            ),
          ),
        ),
      ifs(n) {
        const a = step(n);
        if (!a.ok) return a;
        const b = step(a.value);
        if (!b.ok) return b;
        const c = step(b.value);
        if (!c.ok) return c;
        const d = step(c.value);
        if (!d.ok) return d;
        const e = step(d.value);
        if (!e.ok) return e;
        return ok(a.value + b.value + c.value + d.value + e.value);
      },
    },
  },
  "eventually, five binds": {
    ...common,
    isAsync: true,
    contenders: {
      forcomp: (n) =>
        For(later, function* ($) {
          const a = yield* $(load(n));
          const b = yield* $(load(a));
          const c = yield* $(load(b));
          const d = yield* $(load(c));
          const e = yield* $(load(d));
          return a + b + c + d + e;
        }),
      "the chain": (n) =>
        after(load(n), (a) =>
          after(load(a), (b) =>
            after(load(b), (c) =>
              after(load(c), (d) => after(load(d), (e) => ok(a + b + c + d + e))),
            ),
          ),
        ),
      async "async/await"(n) {
        const a = await load(n);
        if (!a.ok) return a;
        const b = await load(a.value);
        if (!b.ok) return b;
        const c = await load(b.value);
        if (!c.ok) return c;
        const d = await load(c.value);
        if (!d.ok) return d;
        const e = await load(d.value);
        if (!e.ok) return e;
        return ok(a.value + b.value + c.value + d.value + e.value);
      },
    },
  },
};
