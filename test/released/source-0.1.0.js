// What version 0.1.0 compiled to emitted-0.1.0.js, with `forcomp FILE`. Neither file ever changes.
import { For, guard } from "forcomp";
import { array, iterable, nullable, promise } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import { result, resultAsync } from "forcomp/neverthrow";
import { observable } from "forcomp/rxjs";

export const aliased = {
  straight: (t, d) =>
    For(d, function* ($) {
      const a = yield* $(t.one(1));
      const b = a > 0 ? yield* $(t.one(2)) : 0;
      return yield* $(t.one(a + b));
    }),
  loops: (t, d) =>
    For(d, function* ($) {
      let sum = 0;
      rows: for (const row of t.rows()) {
        for (let i = 0; ; i++) {
          if (i === 2) continue rows;
          sum += yield* $(t.one(row));
          if (sum > 6) break rows;
        }
      }
      for (const key in { ab: 0, c: 0 }) sum += yield* $(t.one(key.length));
      return sum;
    }),
  longLoop: (t, d) =>
    For(d, function* ($) {
      let sum = 0;
      while (sum < 20_000) sum += yield* $(t.one(1));
      return sum;
    }),
  guarded: (t, d) =>
    For(d, function* ($) {
      const a = yield* $(t.one(1));
      guard(a === 1);
      t.log("passed");
      guard(a === 2);
      return a;
    }),
  caught: (t, d) =>
    For(d, function* ($) {
      try {
        yield* $(t.one(1));
        throw "thrown";
      } catch (error) {
        return yield* $(t.one(error));
      } finally {
        t.log(yield* $(t.one("cleaned")));
      }
    }),
  stopped: (t, d) =>
    For(d, function* ($) {
      for (const row of t.rows()) {
        try {
          yield* $(t.stop(row));
        } catch {
          t.log("caught");
        } finally {
          t.log("cleaned");
        }
      }
    }),
  disposed: (t, d) =>
    For(d, function* ($) {
      using _first = t.resource("first");
      using _second = t.resource(yield* $(t.one("second")));
      throw yield* $(t.one("thrown"));
    }),
};

export const direct = {
  array: (t) =>
    For(array, function* ($) {
      using _resource = t.resource("disposed");
      let sum = 0;
      for (const row of t.rows()) {
        try {
          sum += yield* $(t.one(row));
          if (row === 2) throw 10;
        } catch (error) {
          sum += error;
        }
      }
      return sum;
    }),
  iterable: (t) =>
    For(iterable, function* ($) {
      using _resource = t.resource("disposed");
      let sum = 0;
      for (const row of t.rows()) {
        try {
          sum += yield* $(t.one(row));
          if (row === 2) throw 10;
        } catch (error) {
          sum += error;
        }
      }
      return sum;
    }),
  nullable: (t) =>
    For(nullable, function* ($) {
      using _resource = t.resource("disposed");
      let sum = 0;
      for (const row of t.rows()) {
        try {
          sum += yield* $(t.one(row));
          if (row === 2) throw 10;
        } catch (error) {
          sum += error;
        }
      }
      return sum;
    }),
  promise: (t) =>
    For(promise, function* ($) {
      using _resource = t.resource("disposed");
      let sum = 0;
      for (const row of t.rows()) {
        try {
          sum += yield* $(t.one(row));
          if (row === 2) throw 10;
        } catch (error) {
          sum += error;
        }
      }
      return sum;
    }),
  result: (t) =>
    For(result, function* ($) {
      using _resource = t.resource("disposed");
      let sum = 0;
      for (const row of t.rows()) {
        try {
          sum += yield* $(t.one(row));
          if (row === 2) throw 10;
        } catch (error) {
          sum += error;
        }
      }
      return sum;
    }),
  resultAsync: (t) =>
    For(resultAsync, function* ($) {
      using _resource = t.resource("disposed");
      let sum = 0;
      for (const row of t.rows()) {
        try {
          sum += yield* $(t.one(row));
          if (row === 2) throw 10;
        } catch (error) {
          sum += error;
        }
      }
      return sum;
    }),
  effect: (t) =>
    For(effect, function* ($) {
      using _resource = t.resource("disposed");
      let sum = 0;
      for (const row of t.rows()) {
        try {
          sum += yield* $(t.one(row));
          if (row === 2) throw 10;
        } catch (error) {
          sum += error;
        }
      }
      return sum;
    }),
  observable: (t) =>
    For(observable, function* ($) {
      using _resource = t.resource("disposed");
      let sum = 0;
      for (const row of t.rows()) {
        try {
          sum += yield* $(t.one(row));
          if (row === 2) throw 10;
        } catch (error) {
          sum += error;
        }
      }
      return sum;
    }),
};
