// `$(m, toError)`, `$.try` and `$.recover`, one of each, beside the same work by hand.
import { Effect } from "effect";
import { For } from "forcomp";
import { effect } from "forcomp/effect";

const ok = (value) => ({ ok: true, value });
const err = (error) => ({ ok: false, error });
const outcome = {
  of: ok,
  isOk: (m) => m.ok,
  value: (m) => m.value,
  fail: err,
  error: (m) => m.error,
};

const step = (n) => (n < 0 ? err(n) : ok(n + 1));
const discount = (n) => (n % 2 ? err(n) : ok(n));
const charge = (n) => n + 1;
const stepLater = (n) => Promise.resolve(step(n));
const discountLater = (n) => Promise.resolve(discount(n));
const chargeLater = (n) => Promise.resolve(n + 1);
const stepEffect = (n) => (n < 0 ? Effect.fail(n) : Effect.sync(() => n + 1));
const discountEffect = (n) => (n % 2 ? Effect.fail(n) : Effect.succeed(n));

const inputs = [1, 2, 3, -1];
const consume = (m) => (m.ok ? m.value : m.error.cause);

export const races = {
  "map, try and recover on a union": {
    inputs,
    consume,
    contenders: {
      forcomp: (n) =>
        For.direct(outcome, function* ($) {
          const a = yield* $(step(n), (cause) => ({ cause }));
          const b = yield* $.try(
            () => charge(a),
            (cause) => ({ cause }),
          );
          return b + (yield* $.recover(discount(b), () => ok(0)));
        }),
      ifs(n) {
        const a = step(n);
        if (!a.ok) return err({ cause: a.error });
        let b;
        try {
          b = charge(a.value);
        } catch (cause) {
          return err({ cause });
        }
        const c = discount(b);
        return ok(b + (c.ok ? c.value : 0));
      },
    },
  },
  "map, try and recover on a union, async": {
    inputs,
    consume,
    isAsync: true,
    contenders: {
      forcomp: (n) =>
        For.direct(outcome, async function* ($) {
          const a = yield* $(stepLater(n), (cause) => ({ cause }));
          const b = yield* $.try(
            () => chargeLater(a),
            (cause) => ({ cause }),
          );
          return b + (yield* $.recover(discountLater(b), () => ok(0)));
        }),
      async ifs(n) {
        const a = await stepLater(n);
        if (!a.ok) return err({ cause: a.error });
        let b;
        try {
          b = await chargeLater(a.value);
        } catch (cause) {
          return err({ cause });
        }
        const c = await discountLater(b);
        return ok(b + (c.ok ? c.value : 0));
      },
    },
  },
  "map, try and recover on effect": {
    inputs,
    consume: (program) => Effect.runSyncExit(program).value ?? 0,
    contenders: {
      forcomp: (n) =>
        For(effect, function* ($) {
          const a = yield* $(stepEffect(n), (cause) => ({ cause }));
          const b = yield* $.try(
            () => charge(a),
            (cause) => ({ cause }),
          );
          return b + (yield* $.recover(discountEffect(b), () => Effect.succeed(0)));
        }),
      "Effect.fnUntraced": Effect.fnUntraced(function* (n) {
        const a = yield* Effect.mapError(stepEffect(n), (cause) => ({ cause }));
        const b = yield* Effect.try({ try: () => charge(a), catch: (cause) => ({ cause }) });
        return b + (yield* Effect.catch(discountEffect(b), () => Effect.succeed(0)));
      }),
    },
  },
};
