import { defineDialect, For, guard } from "forcomp";
import { expect, test, vi } from "vitest";

const of = (value) => ({ value });
const flatMap = (m, f) => f(m.value);

test("a definition's own map and defer are used", () => {
  const map = vi.fn((m, f) => of(f(m.value)));
  const defer = vi.fn((run) => run());
  const boxed = For(defineDialect({ of, flatMap, map, defer }), function* ($) {
    return 1 + (yield* $(of(1)));
  });
  expect(boxed).toEqual(of(2));
  expect(map).toHaveBeenCalledOnce();
  expect(defer).toHaveBeenCalledOnce();
});

test("a definition may be an instance of a class", () => {
  class Traced {
    #calls = [];
    of(value) {
      return { value, calls: this.#calls };
    }
    flatMap(m, f) {
      this.#calls.push(m.value);
      return f(m.value);
    }
  }
  const traced = For(defineDialect(new Traced()), function* ($) {
    return (yield* $(of(1))) + (yield* $(of(2)));
  });
  expect(traced).toEqual({ value: 3, calls: [1, 2] });
});

test("a dialect can be extended by spreading it", () => {
  const optional = defineDialect({ ...defineDialect({ of, flatMap }), empty: () => "none" });
  const dropped = For(optional, function* ($) {
    guard(yield* $(of(false)));
  });
  expect(dropped).toBe("none");
});

test.for([
  [undefined, '"of" to be a function, but got undefined'],
  [null, '"of" to be a function, but got undefined'],
  [{ of }, '"flatMap" to be a function, but got undefined'],
  [{ of, flatMap: null }, '"flatMap" to be a function, but got null'],
  [{ of, flatMap, empty: [] }, '"empty" to be a function, but got object'],
])("refuses the definition %o", ([definition, words]) => {
  expect(() => defineDialect(definition)).toThrow(words);
});

test("a missing member fails each entry before the body runs, though its path is not taken", () => {
  const box = defineDialect({ of, flatMap });
  const log = [];
  const enter = (rare) =>
    For(box, function* ($) {
      log.push("entered");
      if (rare) guard(yield* $(of(true)));
    });
  for (const rare of [false, false, true]) {
    expect(() => enter(rare)).toThrow(/`guard`.*`empty`.*`box`/);
  }
  expect(log).toEqual([]);
});
