// A closure takes its branch when it is called, and keeps it however it reaches a variable.
import { For, guard } from "forcomp";
import { array, eventually, iterable, nullable, promise } from "forcomp/dialects";
import { observable } from "forcomp/rxjs";
import { lastValueFrom, of, timer, toArray } from "rxjs";
import { describe, expect, test } from "vitest";

const called = (closures) => [...closures].map((closure) => closure());

test("across an await", async () => {
  const ids = For(array, function* ($) {
    async function load() {
      await Promise.resolve();
      return id;
    }
    const id = yield* $([1, 2]);
    return load();
  });
  expect(await Promise.all(ids)).toEqual([1, 2]);
});

test("across a rejection, and in a closure that it calls then", async () => {
  const ids = For(function* ($) {
    let id = 0;
    const show = () => id;
    const load = async () => {
      try {
        await Promise.reject();
      } catch {
        return show();
      }
    };
    id = yield* $([1, 2]);
    return load();
  });
  expect(await Promise.all(ids)).toEqual([1, 2]);
});

test("in a generator that starts late, with or without a rest parameter", () => {
  const lists = For(function* ($) {
    let n = 0;
    function* twice(factor) {
      yield factor * n;
      yield factor * n;
    }
    function* each(...factors) {
      for (const factor of factors) yield factor * n;
    }
    n = yield* $([1, 2]);
    return [twice(10, "spare"), each(10, 100), [twice.length, each.length]];
  });
  expect(lists.map((all) => all.flatMap((list) => [...list]))).toEqual([
    [10, 10, 10, 100, 1, 0],
    [20, 20, 20, 200, 1, 0],
  ]);
});

test("through an object", () => {
  const shows = For(function* ($) {
    let n = 0;
    const o = {};
    o.show = () => n;
    n = yield* $([1, 2]);
    return () => o.show();
  });
  expect(called(shows)).toEqual([1, 2]);
});

test("one that is made in a guard sees what its branch does after the guard", () => {
  const kept = [];
  const keep = (closure) => kept.push(closure);
  const single = (value) => [value];
  For(function* ($) {
    let n = 0;
    const x = yield* $([1, 2]);
    guard(keep(() => n));
    n = x;
  });
  For(function* ($) {
    let n = 0;
    const reader = () => () => n;
    const x = yield* $([3, 4]);
    guard(keep(reader()));
    n = x;
  }, single);
  For(function* ($) {
    guard(((x) => keep(() => x + late))(yield* $([1, 2])));
    const late = 4;
  });
  expect(called(kept)).toEqual([1, 2, 3, 4, 5, 6]);
});

test("and it gives its caller's branch back", () => {
  const kept = [];
  const seen = For(function* ($) {
    let n = 0;
    const show = () => n;
    n = yield* $([1, 2]);
    kept.push(async () => show(await n));
    called(kept);
    return show();
  });
  expect(seen).toEqual([1, 2]);
});

test("in a nested body that waits, whatever name the closure goes by", async () => {
  const log = [];
  const done = For(observable, async function* ($) {
    function show() {
      return seen;
    }
    yield* $(
      For(observable, async function* ($) {
        await (yield* $(of(1, 2)));
        const f = show;
        await Promise.resolve();
        log.push(f());
      }),
    );
    var seen = yield* $(of("later"));
    await Promise.resolve();
  });
  await lastValueFrom(done.pipe(toArray()));
  expect(log).toEqual([undefined, undefined]);
});

test("after more binds than a branch remembers", () => {
  const shows = For(function* ($) {
    let n = 0;
    const show = () => n;
    n = yield* $([1000, 2000]);
    for (let i = 0; i < 300; i++) n += yield* $([1]);
    return () => show();
  }, Array.of);
  expect(called(shows)).toEqual([1300, 2300]);
});

test("a generator that is bound sees the variables as they were at the bind", () => {
  const sums = For(iterable, function* ($) {
    let n = 1;
    function* ticks() {
      yield n;
      yield n;
    }
    n += yield* $(ticks());
    return n;
  });
  expect([...sums]).toEqual([2, 2]);
});

test("one that a bound stream makes sees the branch that calls it", () => {
  function* twice(make) {
    yield make();
    yield make();
  }
  const seen = For(iterable, function* ($) {
    let n = 0;
    const read = yield* $(twice(() => () => n));
    n += 5;
    return read();
  });
  expect([...seen]).toEqual([5, 5]);
});

test("one that a bound stream was given sees a result's branch when the consumer calls it", () => {
  function* beside(read) {
    yield [1, read];
    yield [2, read];
  }
  const readers = For(iterable, function* ($) {
    let n = 0;
    // A loop has the driver hand on the result.
    for (;;) {
      const [tick, read] = yield* $(beside(() => n));
      n += tick;
      if (n > 0) return read;
    }
  });
  expect(Array.from(readers, (read) => read())).toEqual([1, 2]);
});

test("a var may repeat a parameter's name, and a class may have a super call", () => {
  const seen = For(function* ($) {
    let n = 0;
    function add(a) {
      var a = a * 1;
      return a + n;
    }
    class Late extends Array {
      constructor(readonly own = n) {
        super();
        this.push(n);
      }
    }
    n = yield* $([1, 2]);
    return () => [add(10), new Late().own, new Late()[0]];
  });
  expect(called(seen)).toEqual([
    [11, 1, 1],
    [12, 2, 2],
  ]);
});

test("in the methods of an iterator that the engine calls for it", async () => {
  const lists = For(function* ($) {
    let n = 0;
    const get = () => n;
    const twice = (wrap) => {
      let count = 0;
      return { next: () => wrap({ done: count++ > 1, value: n }) };
    };
    const source = {
      [Symbol.iterator]: () => twice((result) => result),
      [Symbol.asyncIterator]: () => twice(async (result) => result),
    };
    function* delegate() {
      yield* source;
    }
    async function collect() {
      const seen = [];
      for await (const x of source) seen.push(x);
      for await (const { x = get() } of [{}]) seen.push(x);
      return seen;
    }
    n = yield* $([1, 2]);
    return [delegate(), collect()];
  });
  const all = lists.map(async ([steps, later]) => [...steps, ...(await later)]);
  expect(await Promise.all(all)).toEqual([Array(5).fill(1), Array(5).fill(2)]);
});

test("of each body around it", () => {
  const generators = For(array, function* ($) {
    let n = 0;
    const get = () => n;
    n = yield* $([1, 2]);
    return yield* $(
      For(array, function* ($) {
        let m = 0;
        function* both(...[first = m]) {
          yield first + get();
        }
        m = yield* $([10, 20]);
        return both();
      }),
    );
  });
  expect(generators.map((steps) => steps.next().value)).toEqual([11, 21, 12, 22]);
});

test("a constructor's declarations stay in one scope", () => {
  const makers = For(function* ($) {
    let n = 0;
    class Holder {
      constructor(readonly read) {}
    }
    class Late extends Holder {
      constructor(readonly unused = 0) {
        super(() => seen);
        const seen = n;
      }
    }
    n = yield* $([1, 2]);
    return () => new Late().read();
  });
  expect(called(makers)).toEqual([1, 2]);
});

test("one that captures nothing can still be sent elsewhere as text", () => {
  const sums = For(function* ($) {
    let n = 0;
    const get = () => n;
    n = yield* $([1, 2]);
    const add = (a, b) => Math.max(a + b, 0);
    return new Function(`return ${add}`)()(get(), 10);
  });
  expect(sums).toEqual([11, 12]);
});

test("an async generator that returns at once gives its caller's branch back", () => {
  const kept = [];
  const seen = For(function* ($) {
    let n = 0;
    const get = () => n;
    n = yield* $([1, 2]);
    kept.push(async function* () {
      return n;
    });
    void kept[0]().next();
    return get();
  });
  expect(seen).toEqual([1, 2]);
});

test("a cleanup that a stream runs late does not become the branch of earlier closures", () => {
  const kept = [];
  const all = For(iterable, function* ($) {
    let n = yield* $([10, 20]);
    kept.push(() => n);
    try {
      yield* $([0]);
    } finally {
      kept.length += 0;
    }
    n += 1;
  });
  expect([[...all].length, called(kept)]).toEqual([2, [11, 21]]);
});

test("nor does one that throws", () => {
  let show;
  const all = For(iterable, function* ($) {
    let n = 0;
    show = () => n;
    try {
      yield* $([0]);
    } finally {
      JSON.parse("");
    }
    n = 1;
  });
  expect(() => [...all]).toThrow(SyntaxError);
  expect(show()).toBe(1);
});

test.each([1, 2])("nor does one that waits while the body goes on, %i at once", async (count) => {
  const kept = [];
  const all = For(observable, function* ($) {
    let n = 0;
    kept.push(() => n);
    for (let i = 0; i < count; i++) {
      try {
        yield* $(of(1));
      } finally {
        yield* $(timer(10));
      }
    }
    yield* $(timer(1));
    n = 1;
  });
  await lastValueFrom(all);
  expect(called(kept)).toEqual([1]);
});

test("nor does one with a region of its own", () => {
  const kept = [];
  const all = For(iterable, function* ($) {
    let n = 0;
    kept.push(() => n);
    try {
      yield* $([0]);
    } finally {
      using _resource = { [Symbol.dispose]() {} };
      yield* $([0]);
    }
    n = 1;
  });
  expect([[...all].length, called(kept)]).toEqual([1, [1]]);
});

describe("what the engine calls after a pause", () => {
  const resourceOf = (end) => ({ [Symbol.dispose]: end, [Symbol.asyncDispose]: end });

  test("each disposer of a block", async () => {
    const seen = [];
    const all = For(array, function* ($) {
      let id = 0;
      const resource = resourceOf(() => void seen.push(id));
      async function use() {
        using first = resource;
        await using second = first,
          third = second;
        return third === resource;
      }
      id = yield* $([1, 2]);
      return use();
    });
    expect([await Promise.all(all), seen]).toEqual([
      [true, true],
      [1, 2, 1, 2, 1, 2],
    ]);
  });

  test("a loop's cleanups, at a rejection", async () => {
    const seen = [];
    const all = For(array, function* ($) {
      let id = 0;
      const end = () => (seen.push(id), {});
      const items = Object.assign([resourceOf(end), resourceOf(end)].values(), { return: end });
      async function use() {
        for (using _item of items) await Promise.reject(new Error("no"));
      }
      id = yield* $([1, 2]);
      return use();
    });
    await Promise.allSettled(all);
    expect(seen).toEqual([1, 1, 2, 2]);
  });

  /** Gives `read()` twice, through a getter, and notes it when it is closed. */
  const readings = (read, seen) => ({
    [Symbol.iterator]: (count = 0) => ({
      next: () => ({
        done: count++ === 2,
        get value() {
          return read();
        },
      }),
      return: () => (seen.push(read()), {}),
    }),
  });

  test("the head of a for await", async () => {
    const seen = [];
    const all = For(array, function* ($) {
      let id = 0;
      const row = {
        get key() {
          return id;
        },
        ...resourceOf(() => void seen.push(id)),
      };
      async function use() {
        const found = {};
        for await (found[id] of readings(() => id, seen));
        for await (const { key } of [row]) found.key = key;
        for await (using _row of [row]);
        return found;
      }
      id = yield* $([1, 2]);
      return use();
    });
    expect(await Promise.all(all)).toEqual([
      { 1: 1, key: 1 },
      { 2: 2, key: 2 },
    ]);
    expect(seen).toEqual([1, 2]);
  });

  test("the iterator of a pattern whose default is rejected", async () => {
    const seen = [];
    const all = For(array, function* ($) {
      let id = 0;
      const source = readings(() => void seen.push(id), []);
      async function use() {
        const [value = await Promise.reject(new Error("no"))] = source;
        return value;
      }
      id = yield* $([1, 2]);
      return use();
    });
    await Promise.allSettled(all);
    expect(seen).toEqual([1, 2, 1, 2]);
  });

  test("the iterators and resources of a comprehension that a driver runs", async () => {
    const seen = [];
    const all = For(array, function* ($) {
      let id = 0;
      const source = readings(() => id, seen);
      const resource = resourceOf(() => void seen.push(-id));
      id = yield* $([1, 2]);
      return For(eventually(nullable), async function* ($) {
        using _resource = resource;
        let text = "";
        for (const value of source) text += await value;
        for (const value of source) if (await value) yield* $(text === `${id}${id}` ? null : 0);
        return text;
      });
    });
    expect(await Promise.all(all)).toEqual([undefined, undefined]);
    expect(seen).toEqual([1, -1, 2, -2]);
  });

  test("the code after a loop that binds and waits at its end", async () => {
    const all = For(array, function* ($) {
      let id = 0;
      const get = () => id;
      const resource = resourceOf(() => {});
      id = yield* $([1, 2]);
      return For.direct(nullable, async function* ($) {
        const seen = [];
        for await (const item of [0]) yield* $(item);
        seen.push(get());
        for (await using _item of [resource]) yield* $(0);
        seen.push(get());
        {
          await using _item = resource;
          yield* $(0);
        }
        seen.push(get());
        for await (const [item = yield* $(0)] of [[0]]) seen.push(get() + item);
        try {
          await Promise.reject(new Error(`${yield* $(0)}`));
        } catch {
          seen.push(get());
        }
        return seen;
      });
    });
    expect(await Promise.all(all)).toEqual([
      [1, 1, 1, 1, 1],
      [2, 2, 2, 2, 2],
    ]);
  });

  test("a caller has its branch back when an await using ends", () => {
    const kept = [];
    const ids = For(array, function* ($) {
      let id = 0;
      const get = () => id;
      id = yield* $([1, 2, 3]);
      void kept.pop()?.();
      kept.push(async () => {
        await using _none = null;
        return id;
      });
      return get();
    });
    expect(ids).toEqual([1, 2, 3]);
  });

  test("the disposers of a comprehension that becomes an async function", async () => {
    const seen = [];
    const all = For(array, function* ($) {
      let id = 0;
      const resource = resourceOf(() => void seen.push(id));
      id = yield* $([1, 2]);
      const inPlace = For(promise, async function* ($) {
        using _first = yield* $(Promise.resolve(resource));
        await using _second = resource;
      });
      const inSteps = For.direct(nullable, async function* ($) {
        await inPlace;
        using _first = resource;
        await using _second = yield* $(resource);
        await using _third = resource;
      });
      return inSteps;
    });
    await Promise.all(all);
    expect(seen).toEqual([1, 2, 1, 2, 1, 2, 1, 2, 1, 2]);
  });
});

describe("an iterator in a closure that pauses", () => {
  /** What `use` makes of the closures of the only branch. */
  const inBranch = (use) =>
    For(array, function* ($) {
      let id = 0;
      const tree = {
        *walk(n) {
          if (n === 0) return;
          yield n * id;
          yield* tree.walk(n - 1);
        },
      };
      function* walk(n) {
        if (n === 0) return;
        yield n * id;
        yield* walk(n - 1);
      }
      function* each(rows) {
        if (id) yield* rows;
      }
      const loops = {
        async plain(rows) {
          for (const _row of rows);
        },
        async waiting(rows) {
          for (const row of rows) await row;
        },
        async awaited(rows) {
          for await (const _row of rows);
        },
        async pattern(rows) {
          const [_row = await rows] = rows;
        },
      };
      id = yield* $([1]);
      return use({ walk, tree, each, loops });
    })[0];

  test("is called once for each element at each level, and its result is not read again", () => {
    let reads = 0;
    const result = new Proxy(
      { done: false, value: 1 },
      { get: (own, key) => (key === "done" && reads++, own[key]) },
    );
    const nest = (each, depth) =>
      each(depth ? nest(each, depth - 1) : { [Symbol.iterator]: () => ({ next: () => result }) });
    expect(inBranch(({ each }) => nest(each, 50).next()) === result).toBe(true);
    expect(reads).toBe(51);
  });

  test("gives plain results, however deep it delegates", () => {
    const results = inBranch(({ walk, tree }) =>
      [walk(400), tree.walk(400)].map((steps) =>
        Array.from({ length: 400 }, () => steps.next()).at(-1),
      ),
    );
    expect(structuredClone(results)).toEqual(Array(2).fill({ value: 1, done: false }));
  });

  test.each([undefined, 1, {}])(
    "%o is said not to be iterable under its own name",
    async (rows) => {
      const { each, loops } = inBranch((closures) => closures);
      expect(() => each(rows).next()).toThrow(new TypeError("rows is not iterable"));
      for (const loop of Object.values(loops)) {
        await expect(loop(rows)).rejects.toThrow(/^rows is not (async )?iterable$/);
      }
    },
  );

  test("a recursive generator keeps its branch with no stand-in", () => {
    const all = For(array, function* ($) {
      let id = 0;
      function* down(n) {
        if (n > 0) yield* down(n - 1);
        yield id * n;
      }
      id = yield* $([1, 2]);
      return down(2);
    });
    expect(all.map((steps) => [...steps])).toEqual([
      [0, 1, 2],
      [0, 2, 4],
    ]);
  });
});
