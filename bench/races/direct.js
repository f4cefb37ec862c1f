// `For.direct` beside hand-written `if`s. Each function is written out, since the engine would tune
// one that two types share for neither.
import { For } from "forcomp";
import { shortCircuit } from "forcomp/dialects";

const ok = (value) => ({ ok: true, value });
const andThen = (m, f) => (m.ok ? f(m.value) : m);
const outcome = { of: ok, isOk: (m) => m.ok, value: (m) => m.value };
const dialect = shortCircuit({ of: ok, flatMap: andThen });

class Some {
  constructor(value) {
    this.value = value;
  }
  static of(value) {
    return new Some(value);
  }
  isNone() {
    return false;
  }
  flatMap(f) {
    return f(this.value);
  }
}
class None {
  isNone() {
    return true;
  }
  flatMap() {
    return this;
  }
}
const none = new None();
const optional = { of: Some.of, isOk: (m) => !m.isNone(), value: (m) => m.value };

const step = (n) => (n < 0 ? { ok: false, error: n } : ok(n + 1));
const find = (n) => (n < 0 ? none : new Some(n + 1));
const stepLater = (n) => Promise.resolve(step(n));
const findLater = (n) => Promise.resolve(find(n));

/** What a user can write with no compiler. */
function drive(body) {
  const steps = body();
  let next = steps.next();
  while (!next.done && next.value.ok) next = steps.next(next.value.value);
  return next.done ? ok(next.value) : next.value;
}

const resource = { open: 0 };

const union = {
  "five binds": {
    forcomp: (n) =>
      For.direct(outcome, function* ($) {
        const a = yield* $(step(n));
        const b = yield* $(step(a));
        const c = yield* $(step(b));
        const d = yield* $(step(c));
        const e = yield* $(step(d));
        return a + b + c + d + e;
      }),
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
    "a driver for one type": (n) =>
      drive(function* () {
        const a = yield step(n);
        const b = yield step(a);
        const c = yield step(b);
        const d = yield step(c);
        const e = yield step(d);
        return a + b + c + d + e;
      }),
  },
  "a loop of 20": {
    forcomp: (ns) =>
      For.direct(outcome, function* ($) {
        let sum = 0;
        for (const n of ns) sum += yield* $(step(n));
        return sum;
      }),
    ifs(ns) {
      let sum = 0;
      for (const n of ns) {
        const m = step(n);
        if (!m.ok) return m;
        sum += m.value;
      }
      return ok(sum);
    },
  },
  "try…finally": {
    forcomp: (n) =>
      For.direct(outcome, function* ($) {
        resource.open++;
        try {
          const a = yield* $(step(n));
          const b = yield* $(step(a));
          return a + b;
        } finally {
          resource.open--;
        }
      }),
    ifs(n) {
      resource.open++;
      try {
        const a = step(n);
        if (!a.ok) return a;
        const b = step(a.value);
        if (!b.ok) return b;
        return ok(a.value + b.value);
      } finally {
        resource.open--;
      }
    },
  },
};

const unionLater = {
  "five binds": {
    forcomp: (n) =>
      For.direct(outcome, async function* ($) {
        const a = yield* $(stepLater(n));
        const b = yield* $(stepLater(a));
        const c = yield* $(stepLater(b));
        const d = yield* $(stepLater(c));
        const e = yield* $(stepLater(d));
        return a + b + c + d + e;
      }),
    async ifs(n) {
      const a = await stepLater(n);
      if (!a.ok) return a;
      const b = await stepLater(a.value);
      if (!b.ok) return b;
      const c = await stepLater(b.value);
      if (!c.ok) return c;
      const d = await stepLater(c.value);
      if (!d.ok) return d;
      const e = await stepLater(d.value);
      if (!e.ok) return e;
      return ok(a.value + b.value + c.value + d.value + e.value);
    },
  },
  "a loop of 20": {
    forcomp: (ns) =>
      For.direct(outcome, async function* ($) {
        let sum = 0;
        for (const n of ns) sum += yield* $(stepLater(n));
        return sum;
      }),
    async ifs(ns) {
      let sum = 0;
      for (const n of ns) {
        const m = await stepLater(n);
        if (!m.ok) return m;
        sum += m.value;
      }
      return ok(sum);
    },
  },
  "try…finally": {
    forcomp: (n) =>
      For.direct(outcome, async function* ($) {
        resource.open++;
        try {
          const a = yield* $(stepLater(n));
          const b = yield* $(stepLater(a));
          return a + b;
        } finally {
          resource.open--;
        }
      }),
    async ifs(n) {
      resource.open++;
      try {
        const a = await stepLater(n);
        if (!a.ok) return a;
        const b = await stepLater(a.value);
        if (!b.ok) return b;
        return ok(a.value + b.value);
      } finally {
        resource.open--;
      }
    },
  },
};

const option = {
  "five binds": {
    forcomp: (n) =>
      For.direct(optional, function* ($) {
        const a = yield* $(find(n));
        const b = yield* $(find(a));
        const c = yield* $(find(b));
        const d = yield* $(find(c));
        const e = yield* $(find(d));
        return a + b + c + d + e;
      }),
    ifs(n) {
      const a = find(n);
      if (a.isNone()) return a;
      const b = find(a.value);
      if (b.isNone()) return b;
      const c = find(b.value);
      if (c.isNone()) return c;
      const d = find(c.value);
      if (d.isNone()) return d;
      const e = find(d.value);
      if (e.isNone()) return e;
      return Some.of(a.value + b.value + c.value + d.value + e.value);
    },
  },
  "a loop of 20": {
    forcomp: (ns) =>
      For.direct(optional, function* ($) {
        let sum = 0;
        for (const n of ns) sum += yield* $(find(n));
        return sum;
      }),
    ifs(ns) {
      let sum = 0;
      for (const n of ns) {
        const m = find(n);
        if (m.isNone()) return m;
        sum += m.value;
      }
      return Some.of(sum);
    },
  },
  "try…finally": {
    forcomp: (n) =>
      For.direct(optional, function* ($) {
        resource.open++;
        try {
          const a = yield* $(find(n));
          const b = yield* $(find(a));
          return a + b;
        } finally {
          resource.open--;
        }
      }),
    ifs(n) {
      resource.open++;
      try {
        const a = find(n);
        if (a.isNone()) return a;
        const b = find(a.value);
        if (b.isNone()) return b;
        return Some.of(a.value + b.value);
      } finally {
        resource.open--;
      }
    },
  },
};

const optionLater = {
  "five binds": {
    forcomp: (n) =>
      For.direct(optional, async function* ($) {
        const a = yield* $(findLater(n));
        const b = yield* $(findLater(a));
        const c = yield* $(findLater(b));
        const d = yield* $(findLater(c));
        const e = yield* $(findLater(d));
        return a + b + c + d + e;
      }),
    async ifs(n) {
      const a = await findLater(n);
      if (a.isNone()) return a;
      const b = await findLater(a.value);
      if (b.isNone()) return b;
      const c = await findLater(b.value);
      if (c.isNone()) return c;
      const d = await findLater(c.value);
      if (d.isNone()) return d;
      const e = await findLater(d.value);
      if (e.isNone()) return e;
      return Some.of(a.value + b.value + c.value + d.value + e.value);
    },
  },
  "a loop of 20": {
    forcomp: (ns) =>
      For.direct(optional, async function* ($) {
        let sum = 0;
        for (const n of ns) sum += yield* $(findLater(n));
        return sum;
      }),
    async ifs(ns) {
      let sum = 0;
      for (const n of ns) {
        const m = await findLater(n);
        if (m.isNone()) return m;
        sum += m.value;
      }
      return Some.of(sum);
    },
  },
  "try…finally": {
    forcomp: (n) =>
      For.direct(optional, async function* ($) {
        resource.open++;
        try {
          const a = yield* $(findLater(n));
          const b = yield* $(findLater(a));
          return a + b;
        } finally {
          resource.open--;
        }
      }),
    async ifs(n) {
      resource.open++;
      try {
        const a = await findLater(n);
        if (a.isNone()) return a;
        const b = await findLater(a.value);
        if (b.isNone()) return b;
        return Some.of(a.value + b.value);
      } finally {
        resource.open--;
      }
    },
  },
};

/** The other two ways to name a type, which bind through its `flatMap`. */
const byDialect = {
  "five binds": {
    forcomp: (n) =>
      For.direct(dialect, function* ($) {
        const a = yield* $(step(n));
        const b = yield* $(step(a));
        const c = yield* $(step(b));
        const d = yield* $(step(c));
        const e = yield* $(step(d));
        return a + b + c + d + e;
      }),
    ifs: union["five binds"].ifs,
  },
  "a loop of 20": {
    forcomp: (ns) =>
      For.direct(dialect, function* ($) {
        let sum = 0;
        for (const n of ns) sum += yield* $(step(n));
        return sum;
      }),
    ifs: union["a loop of 20"].ifs,
  },
};

const byUnit = {
  "five binds": {
    forcomp: (n) =>
      For.direct(function* ($) {
        const a = yield* $(find(n));
        const b = yield* $(find(a));
        const c = yield* $(find(b));
        const d = yield* $(find(c));
        const e = yield* $(find(d));
        return a + b + c + d + e;
      }, Some.of),
    ifs: option["five binds"].ifs,
  },
  "a loop of 20": {
    forcomp: (ns) =>
      For.direct(function* ($) {
        let sum = 0;
        for (const n of ns) sum += yield* $(find(n));
        return sum;
      }, Some.of),
    ifs: option["a loop of 20"].ifs,
  },
};

/** One run in four fails. Where none does, the engine compiles the `if`s away, and their objects too. */
const numbers = [1, 2, 3, -1];
const lists = numbers.map((last) => [...Array(19).keys(), last]);
const consume = (m) => m.value ?? 0;

const kinds = {
  "a union": union,
  "a class": option,
  "a union, async": unionLater,
  "a class, async": optionLater,
  "a union, by its dialect": byDialect,
  "a class, by its unit": byUnit,
};

export const races = {};
for (const [kind, works] of Object.entries(kinds)) {
  const isAsync = kind.endsWith("async");
  for (const [work, contenders] of Object.entries(works)) {
    const inputs = work.includes("loop") ? lists : numbers;
    const targets = kind.includes("by its") ? {} : { ifs: 1.15 };
    races[`For.direct on ${kind}, ${work}`] = { contenders, inputs, consume, targets, isAsync };
  }
}

// As in a real program, both types are in use, and each `flatMap` is given other callbacks too.
for (let n = 0; n < 2000; n++) {
  for (const { contenders, inputs } of Object.values(races))
    await contenders.forcomp(inputs[n % 4]);
  andThen(andThen(step(n), step), ok);
  find(n).flatMap(find).flatMap(Some.of);
}
