// `For.direct` with no compiler, beside the least that drives a generator over one type.
import * as forcomp from "forcomp";

/** The compiler follows no tag through a copy. */
const { For } = { ...forcomp };

const ok = (value) => ({ ok: true, value });
const outcome = { of: ok, isOk: (m) => m.ok, value: (m) => m.value };
const step = (n) => (n < 0 ? { ok: false, error: n } : ok(n + 1));
const stepLater = (n) => Promise.resolve(step(n));

function drive(body) {
  const steps = body();
  let next = steps.next();
  while (!next.done && next.value.ok) next = steps.next(next.value.value);
  return next.done ? ok(next.value) : next.value;
}

async function driveLater(body) {
  const steps = body();
  let next = await steps.next();
  while (!next.done && next.value.ok) next = await steps.next(next.value.value);
  return next.done ? ok(next.value) : next.value;
}

const PEER = "a driver for one type";
const numbers = [1, 2, 3, -1];
const lists = numbers.map((last) => [...Array(19).keys(), last]);
const common = { consume: (m) => m.value ?? 0, targets: { [PEER]: 1.5 } };

export const races = {
  "For.direct uncompiled, five binds": {
    ...common,
    inputs: numbers,
    contenders: {
      forcomp: (n) =>
        For.direct(outcome, function* ($) {
          const a = yield* $(step(n));
          const b = yield* $(step(a));
          const c = yield* $(step(b));
          const d = yield* $(step(c));
          const e = yield* $(step(d));
          return a + b + c + d + e;
        }),
      [PEER]: (n) =>
        drive(function* () {
          const a = yield step(n);
          const b = yield step(a);
          const c = yield step(b);
          const d = yield step(c);
          const e = yield step(d);
          return a + b + c + d + e;
        }),
    },
  },
  "For.direct uncompiled, a loop of 20": {
    ...common,
    inputs: lists,
    contenders: {
      forcomp: (ns) =>
        For.direct(outcome, function* ($) {
          let sum = 0;
          for (const n of ns) sum += yield* $(step(n));
          return sum;
        }),
      [PEER]: (ns) =>
        drive(function* () {
          let sum = 0;
          for (const n of ns) sum += yield step(n);
          return sum;
        }),
    },
  },
  "For.direct uncompiled, async, five binds": {
    ...common,
    inputs: numbers,
    isAsync: true,
    contenders: {
      forcomp: (n) =>
        For.direct(outcome, async function* ($) {
          const a = yield* $(stepLater(n));
          const b = yield* $(stepLater(a));
          const c = yield* $(stepLater(b));
          const d = yield* $(stepLater(c));
          const e = yield* $(stepLater(d));
          return a + b + c + d + e;
        }),
      [PEER]: (n) =>
        driveLater(async function* () {
          const a = yield stepLater(n);
          const b = yield stepLater(a);
          const c = yield stepLater(b);
          const d = yield stepLater(c);
          const e = yield stepLater(d);
          return a + b + c + d + e;
        }),
    },
  },
};
