// Helper generators under neverthrow's dialects, imported directly and through an alias.
import { For } from "forcomp";
import { shortCircuit } from "forcomp/dialects";
import { result, resultAsync } from "forcomp/neverthrow";
import { err, errAsync, ok, okAsync } from "neverthrow";
import ts from "typescript";
import { describe, expect, test } from "vitest";

function* two() {
  return (yield* ok(1)) + 1;
}
function* failing(log, last = ok(0)) {
  try {
    try {
      yield* err("first");
    } finally {
      yield* last;
    }
  } finally {
    log.push("closed");
  }
}
async function* later(log, m) {
  try {
    return yield* m;
  } finally {
    await Promise.resolve();
    log.push("closed");
  }
}

const [alias, asyncAlias] = [result, resultAsync];

describe.for([
  {
    name: "result",
    plus: (m) =>
      For(result, function* () {
        return (yield* m) + 1;
      }),
    tail: (m) =>
      For(result, function* () {
        return yield* m;
      }),
  },
  {
    name: "result, by an alias",
    plus: (m) =>
      For(alias, function* () {
        return (yield* m) + 1;
      }),
    tail: (m) =>
      For(alias, function* () {
        return yield* m;
      }),
  },
  {
    name: "resultAsync",
    plus: (m) =>
      For(resultAsync, function* () {
        return (yield* m) + 1;
      }),
    tail: (m) =>
      For(resultAsync, function* () {
        return yield* m;
      }),
  },
  {
    name: "resultAsync, by an alias",
    plus: (m) =>
      For(asyncAlias, function* () {
        return (yield* m) + 1;
      }),
    tail: (m) =>
      For(asyncAlias, function* () {
        return yield* m;
      }),
  },
])("$name", ({ plus, tail }) => {
  test("runs a helper", async () => {
    expect(await plus(two())).toEqual(ok(3));
    expect(await tail(ok(1).safeUnwrap())).toEqual(ok(1));
    expect(await tail(err("no").safeUnwrap())).toEqual(err("no"));
  });

  test("closes it on a short circuit, which its finally may replace", async () => {
    const log = [];
    expect(await plus(failing(log))).toEqual(err("first"));
    expect(await plus(failing(log, err("second")))).toEqual(err("second"));
    expect(log).toEqual(["closed", "closed"]);
  });
});

test("an async helper is closed before its failure is delivered", async () => {
  const log = [];
  const direct = (m) =>
    For(resultAsync, async function* () {
      return (yield* later(log, m)) + 1;
    });
  const aliased = (m) =>
    For(asyncAlias, async function* () {
      return (yield* later(log, m)) + 1;
    });
  for (const plus of [direct, aliased]) {
    expect(await plus(okAsync(1))).toEqual(ok(2));
    expect([await plus(errAsync("no")), log.splice(0)]).toEqual([err("no"), ["closed", "closed"]]);
  }
});

test("what is neither a Result nor a helper is named in the error", () => {
  const bind = (m) =>
    For(result, function* () {
      return yield* m;
    });
  expect(() => bind(okAsync(1))).toThrow(/binds a ResultAsync.*use `resultAsync`/);
  expect(() => bind(later([], ok(1)))).toThrow("an async generator was bound under `result`");
  expect(() => bind([1].values())).toThrow("where a Result was expected");
});

describe("what counts as a generator", () => {
  const box = shortCircuit({ of: (value) => value, flatMap: (m, f) => f(m) });
  const everything = new Proxy({}, { get: () => () => everything });

  test.for([
    ["a Proxy that answers every name", everything],
    ["an object with a next and a throw", { next() {}, throw() {}, return() {} }],
  ])("%s does not", ([, m]) => {
    const same = For(box, function* ($) {
      return yield* $(m);
    });
    expect(same === m).toBe(true);
  });

  test("an async generator that tsc has lowered does", async () => {
    const text = "async function* three() { return 3; }";
    const lowered = ts.transpile(text, { target: ts.ScriptTarget.ES2017 });
    const three = new Function(`${lowered}; return three;`)();
    const four = For(resultAsync, async function* () {
      return (yield* three()) + 1;
    });
    expect(await four).toEqual(ok(4));
  });
});
