import { turns } from "./clock.ts";
import { Log, SHARED } from "./log.ts";
import type { Monad, Outcome } from "./monads/monad.ts";
import { Helper } from "./reference.ts";
import type { Regions } from "./regions.ts";
import { named, peek, show } from "./show.ts";

const VALUES = [0, 1, 1, 2, 3, 5, null, undefined];

/** The percentages of bound values that hold several. A search that grows too large takes the next. */
export const BRANCHING = [55, 25, 10, 3];

function hash(text: string, salt: number): number {
  let sum = salt;
  for (let index = 0; index < text.length; index++) {
    sum = Math.imul(sum ^ text.charCodeAt(index), 0x9e3779b1);
    sum ^= sum >>> 15;
  }
  return sum >>> 0;
}

function* yielding(m: unknown): Generator<unknown> {
  return yield m;
}

/**
 * All that a body can see and do, as `t`. Each answer follows from the salt and from what was
 * asked, so a wrong value anywhere changes everything after it.
 */
export class Probe extends Log {
  /** How often each bind ran, by its label. */
  readonly binds = new Map<number, number>();
  /** The reference's `For`, in a run of the reference. */
  For?: (self: unknown, ...parts: unknown[]) => unknown;
  /** Set in a run of the reference on a stream that postpones cleanups. */
  regions?: Regions;
  readonly #last: (() => unknown)[] = [];
  readonly #rounds = new Map<number, number>();
  #turns = 0;

  constructor(
    readonly monad: Monad,
    readonly salt: number,
    readonly pure: boolean,
    readonly branching = BRANCHING[0],
  ) {
    super();
  }

  /** Logs an event and gives a number below `limit`, which in a pure body the event alone decides. */
  #roll(limit: number, what: string, ...details: unknown[]): number {
    const event = `${what} ${details.map(show).join(" ")}`;
    this.note(event);
    return hash(this.pure ? event : event + this.#turns++, this.salt) % limit;
  }

  #value(what: string, ...details: unknown[]) {
    return VALUES[this.#roll(VALUES.length, what, ...details)];
  }

  #bindable(label: number, value: unknown, isAsync: boolean): unknown {
    const { monad } = this;
    this.binds.set(label, (this.binds.get(label) ?? 0) + 1);
    const roll = this.#roll(10_000, "bind", label, value);
    const pick = (index: number) => {
      const picked = VALUES[(roll + index * 3) % VALUES.length];
      if (isAsync && roll % 5 === 0) return this.#promise(label, picked, roll % 65 === 0, 1);
      return picked ?? (monad.name === "nullable" ? 0 : picked);
    };
    const percent = Math.floor(roll / 100);
    if (percent < 3 && monad.stop) return monad.stop(label);
    if (percent < 12 && monad.inHelpers) return this.#helper(label, roll, isAsync && roll % 2 > 0);
    if (percent < 35 && monad.ready) return monad.ready(pick(0), roll);
    const single = () => {
      if (monad.timing !== "eager") this.note(`run ${label}`);
      if (percent >= 97 && monad.timing !== "eager") throw `failure ${label}`;
      return { values: [pick(0)] };
    };
    const several = () => ({ values: (percent < 95 ? [0, 1] : [0, 1, 2]).map(pick) });
    return monad.lift(
      monad.branches && percent >= 100 - this.branching ? several : single,
      roll,
      this,
    );
  }

  /** A value to bind. */
  m(label: number, value?: unknown): unknown {
    return this.#bindable(label, value, false);
  }

  /** A value to bind in an `async` body, which may hold a promise. */
  a(label: number, value?: unknown): unknown {
    return this.#bindable(label, value, true);
  }

  /** A value to bind that always succeeds, and logs nothing. */
  sure(label: number): unknown {
    const { branches } = this.monad;
    return this.holding(branches && label % 2 === 0 ? [label, -label] : [label], label);
  }

  /** The same for a `finally`, which cannot multiply results that have gone on, or that are merged. */
  cleanly(label: number): unknown {
    return this.monad.isStream || this.monad.merges
      ? this.holding([label], label)
      : this.sure(label);
  }

  holding(values: unknown[], style = 0): unknown {
    return this.monad.lift(() => ({ values }), style, this);
  }

  /** A value to bind in the middle of an `await`, which has taken its operand by the time it pauses. */
  awaiting(operand: unknown): unknown {
    const promise = Promise.resolve(operand);
    promise.catch(() => {});
    return this.holding([{ promise }]);
  }

  /** A value to bind that, if its type is lazy, calls `thunk` just as it gives each element. */
  lazy(label: number, thunk: () => unknown): unknown {
    const { monad } = this;
    const style = this.#roll(100, "lazy", label);
    const run = (): Outcome => {
      const values = monad.branches ? [0, 1] : [0];
      for (const index of values.keys()) {
        const get = () => hash(peek(thunk), this.salt + index) % 7;
        Object.defineProperty(values, index, monad.timing === "lazy" ? { get } : { value: get() });
      }
      return { values };
    };
    return monad.lift(run, style, this);
  }

  /** A generator that binds twice by itself. To the reference it is one more comprehension. */
  #helper(label: number, roll: number, isAsync: boolean): unknown {
    const monad = isAsync ? this.monad : this.monad.inHelpers!;
    const step = (index: number) => {
      const fate = this.#roll(12, "helper", label, index);
      const run = () => {
        if (fate === 0) throw `helper ${label}`;
        return fate === 1 ? { values: [], reason: label } : { values: [fate] };
      };
      const m = monad.lift(run, 0, this);
      return this.For ? yielding(m) : (m as Iterable<unknown>);
    };
    const ends = () => this.note(`helper ${label} ends`);
    // A generator object runs once, and gives `undefined` from then on.
    let runs = 0;
    function* now() {
      if (runs++ > 0) return;
      try {
        return roll % 7 === 0 ? 4 : (yield* step(0)) + (yield* step(1));
      } finally {
        ends();
      }
    }
    async function* later() {
      if (runs++ > 0) return;
      try {
        return (await (yield* step(0))) + (yield* step(1));
      } finally {
        await turns(2);
        ends();
      }
    }
    const body = isAsync ? later : now;
    return this.For ? new Helper(() => this.For!(undefined, monad.d, body)) : body();
  }

  #promise(label: number, value: unknown, rejects: boolean, wait: number): Promise<unknown> {
    const promise = turns(wait).then(() => (rejects ? Promise.reject(`rejected ${label}`) : value));
    // A branch that is dropped never awaits it.
    promise.catch(() => {});
    return promise;
  }

  /** Something to await. */
  p(label: number, value?: unknown): unknown {
    const roll = this.#roll(1000, "promise", label, value);
    const picked = VALUES[roll % VALUES.length];
    if (roll < 150) return picked;
    const promise = this.#promise(label, picked, roll > 950, roll % 3);
    // oxlint-disable-next-line no-thenable
    return roll < 300 ? { then: promise.then.bind(promise) } : promise;
  }

  log(label: unknown, ...values: unknown[]) {
    return this.#value("log", label, ...values);
  }

  shared(label: number): void {
    this.note(`${SHARED}cleanup ${label}`);
  }

  between(low: number, high: number, value: unknown): number {
    return low + this.#roll(high - low + 1, "between", value);
  }

  rarely(label: number, value: unknown): boolean {
    return this.#roll(6, "rarely", label, value) === 0;
  }

  /** True three times, then false once: a loop's test with no variable behind it. */
  again(label: number, value: unknown): boolean {
    this.#roll(1, "again", label, value);
    const round = (this.#rounds.get(label) ?? 0) + 1;
    this.#rounds.set(label, round);
    return round % 4 !== 0;
  }

  key(name: string, value: unknown): string {
    this.#roll(1, "key", value);
    return name;
  }

  id = (value: unknown) => (typeof value === "object" ? null : value);

  /** Something to throw; code that tests an error for truth would lose some of these. */
  error(label: number, value: unknown): unknown {
    return (
      [undefined, 0][this.#roll(8, "error", label, value)] ?? (label % 4 ? `e${label}` : undefined)
    );
  }

  mayThrow(label: number, value: unknown): void {
    if (this.#roll(2, "mayThrow", label, value) === 0) throw this.error(label, value);
  }

  list = () => [];

  get fresh() {
    return [];
  }

  fill = (list: unknown[], value: unknown) => list.push(value);

  counter(count = 0) {
    return () => ++count;
  }

  grow(list: unknown[]): number {
    return list.length < 4 && this.#roll(1, "grow", list) === 0 && this.count < 300
      ? list.push(list.length)
      : 0;
  }

  call(label: number, thunks: (() => unknown)[]): void {
    for (const thunk of thunks) {
      try {
        this.log(label, thunk());
      } catch (error) {
        this.log(label, error);
      }
    }
  }

  /** Keeps a closure, to see what its variables hold when all is over. */
  atEnd(thunk: () => unknown): void {
    this.#last.push(thunk);
  }

  end(): void {
    this.call(0, this.#last);
  }

  /** An object that logs each time it is turned into a primitive. */
  boxed(label: number): object {
    const toPrimitive = (hint: string) => this.#value("coerce", label, hint);
    return named(`boxed ${label}`, { [Symbol.toPrimitive]: toPrimitive });
  }

  /** An object that logs each access, and each call with its receiver, and stores nothing. */
  object(label: number | string, value?: unknown): object {
    const name = `object ${label}.${this.#roll(100, "object", label, value)}`;
    const called = (receiver: unknown, values: unknown[]) => this.log(name, receiver, ...values);
    const child = () => this.object(`${label}'`);
    function m(this: unknown, ...values: unknown[]) {
      return called(this, values);
    }
    function self(this: unknown, ...values: unknown[]) {
      return called(this, values) === null ? undefined : child();
    }
    function Class(this: { x: unknown }, ...values: unknown[]) {
      this.x = called(!!new.target, values);
    }
    const get = (_: object, key: string | symbol) => {
      if (key === Symbol.toPrimitive) return () => name;
      const roll = this.#roll(VALUES.length, "get", name, key);
      const plain = VALUES[roll];
      if (key === "maybe") return typeof plain === "number" ? child() : plain;
      if (key === "maybeM") return typeof plain === "number" ? m : plain;
      if (key === "child") return child();
      if (key === "items") return this.iterable(0);
      if (key === "missing") return undefined;
      const methods = new Map<unknown, unknown>(Object.entries({ m, self, Class }));
      return methods.get(key) ?? (roll === 0 ? undefined : plain);
    };
    const traps: ProxyHandler<object> = {
      get,
      set: (_, key, stored) => this.#roll(1, "set", name, key, stored) === 0,
      has: (_, key) => this.#roll(2, "has", name, key) === 0,
      deleteProperty: (_, key) => this.#roll(1, "delete", name, key) === 0,
    };
    return named(name, new Proxy({ x: 0, y: 0, 1: 0 }, traps));
  }

  #iterable(label: number, value: unknown, close?: () => object): Iterable<unknown> {
    const roll = this.#roll(1000, "iterable", label, value);
    const length = [0, 1, 2, 2, 3, 3, 3][roll % 7]!;
    const prefix = this.pure ? SHARED : "";
    const start = () => {
      this.note(`start ${label}`);
      // Each replay pulls anew, but an iterator is pulled once for each element.
      const all = this.stretch?.once(() => ({ pulls: 0 })) ?? { pulls: 0 };
      let [index, pulls] = [0, 0];
      let state = close ? "open" : "ended";
      if (close) this.opens(`iterator ${label}`);
      const region = close && this.regions?.enter("iterator");
      const ends = () => {
        if (region) region.isOpen = false;
        if (state !== "open") return;
        this.closes(`iterator ${label}`);
        state = "ended";
      };
      const next = () => {
        if (++pulls > all.pulls) {
          all.pulls = pulls;
          this.note(`${prefix}pull ${label}`);
        }
        if (index >= length) return (ends(), { done: true, value: undefined });
        if (index === 1 && roll > 960 && !this.pure) throw (ends(), `broken ${label}`);
        return { done: false, value: index++ % 2 === roll % 3 ? undefined : roll + index };
      };
      const leave = () => {
        // A `for await` that is interrupted cannot know that the element it waits for is the end.
        if (state !== "ended") this.closes(`iterator ${label}`);
        state = "closed";
        return region && this.regions!.postpones(region, () => close) ? {} : close!();
      };
      // Only a `for…of` or a pattern calls it, and these ask no more of the result than an object.
      return (close ? { next, return: leave } : { next }) as Iterator<unknown>;
    };
    return named(`iterable ${label}`, { [Symbol.iterator]: start });
  }

  iterable(label: number, value?: unknown) {
    return this.#iterable(label, value);
  }

  closable(label: number, value?: unknown) {
    const close = () => (this.note(`close ${label}`), {});
    return this.#iterable(label, value, this.pure ? undefined : close);
  }

  /** Its iterator throws when it is closed. */
  fragile(label: number, value?: unknown) {
    return this.#iterable(label, value, () => {
      this.note(`close ${label}`);
      throw `cannot close ${label}`;
    });
  }

  /** `source` as an async iterable, whose iterator takes its time, most of all to close. */
  pages(source: Iterable<unknown>): AsyncIterable<unknown> {
    const start = () => {
      const inner = source[Symbol.iterator]();
      const next = async () => inner.next();
      const close = () => turns(5).then(() => inner.return!());
      return inner.return ? { next, return: close } : { next };
    };
    return { [Symbol.asyncIterator]: start };
  }

  /** It counts as open from when `using` takes its method. */
  #disposable(label: number, isAsync: boolean, dispose: () => void): object {
    const now = () => (this.closes(`resource ${label}`), dispose());
    const cleanup = isAsync ? () => turns(5).then(now) : now;
    const get = () => {
      this.opens(`resource ${label}`);
      const region = this.regions?.enter("using");
      return region ? () => this.regions!.postpones(region, () => cleanup) || cleanup() : cleanup;
    };
    return Object.defineProperty({}, isAsync ? Symbol.asyncDispose : Symbol.dispose, { get });
  }

  resource(label: number, value?: unknown, mayBeAsync = false): object | null {
    const roll = this.#roll(8, "acquire", label, value);
    const dispose = () => {
      this.note(`dispose ${label}`);
      if (roll === 1) throw `cannot dispose ${label}`;
    };
    return roll === 0 ? null : this.#disposable(label, mayBeAsync && roll < 7, dispose);
  }

  quietResource(label: number, value?: unknown, isAsync = false): object {
    this.#roll(1, "acquire", label, value);
    return this.#disposable(label, isAsync, () => this.shared(label));
  }
}
