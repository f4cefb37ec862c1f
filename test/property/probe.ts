import type { Monad } from "./monads.ts";

const VALUES = [0, 1, 1, 2, 3, 5, null, undefined];
const MAX_EVENTS = 4000;
/** Marks an event that many branches share, where a replay has it once for each. */
export const SHARED = "shared ";

const names = new WeakMap<object, string>();

/** Describes a value without a side effect. The engine's own errors are told by class alone. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return String(value);
  if (names.has(value)) return names.get(value)!;
  if (value instanceof Error) {
    if (!("suppressed" in value && "error" in value)) return value.name;
    return `${value.name}(${show(value.error)}, ${show(value.suppressed)})`;
  }
  const members = Object.entries(Object.getOwnPropertyDescriptors(value)).map(
    ([key, member]) => `${key}: ${member.get ? "getter" : show(member.value)}`,
  );
  return `{${members.join(", ")}}`;
}

function hash(text: string, salt: number): number {
  let sum = salt;
  for (let index = 0; index < text.length; index++) {
    sum = Math.imul(sum ^ text.charCodeAt(index), 0x9e3779b1);
    sum ^= sum >>> 15;
  }
  return sum >>> 0;
}

function named<T extends object>(name: string, value: T): T {
  names.set(value, name);
  return value;
}

/**
 * All that a body can see and do, as `t`. Each answer follows from the salt and from what was
 * asked, so a wrong value anywhere changes everything after it.
 */
export class Probe {
  readonly events: string[] = [];
  /** How often each bind ran, by its label. */
  readonly binds = new Map<number, number>();
  /** Set while a replay repeats what an earlier one did. */
  muted = false;
  /** Set when the run is too large, or the contract leaves its outcome open. */
  inconclusive = false;
  /** Set when the method form leaves a body for good, and so may leave its iterators open. */
  abandoned = false;
  readonly #last: (() => unknown)[] = [];
  readonly #rounds = new Map<number, number>();
  #count = 0;
  #turns = 0;

  constructor(
    readonly monad: Monad,
    readonly salt: number,
    readonly pure: boolean,
  ) {}

  /** Logs an event and gives a number below `limit`, which in a pure body the event alone decides. */
  #roll(limit: number, what: string, ...details: unknown[]): number {
    const event = `${what} ${details.map(show).join(" ")}`;
    this.note(event);
    return hash(this.pure ? event : event + this.#turns++, this.salt) % limit;
  }

  #value(what: string, ...details: unknown[]) {
    return VALUES[this.#roll(VALUES.length, what, ...details)];
  }

  /** Allows as many events again, for a second run of a value or for the closures at the end. */
  restart(): void {
    this.#count = 0;
  }

  note(event: string): void {
    if (++this.#count > MAX_EVENTS) {
      this.inconclusive = true;
      throw new RangeError("The body does too much.");
    }
    if (!this.muted) this.events.push(event);
  }

  /** A value to bind. */
  m(label: number, value?: unknown): unknown {
    const { monad } = this;
    this.binds.set(label, (this.binds.get(label) ?? 0) + 1);
    const roll = this.#roll(10_000, "bind", label, value);
    const pick = (index: number) => VALUES[(roll + index * 3) % VALUES.length];
    const percent = Math.floor(roll / 100);
    if (percent < 3 && monad.stop) return monad.stop(label);
    const outcome = () => {
      if (monad.timing !== "eager") this.note(`run ${label}`);
      if (percent >= 97 && monad.timing !== "eager") throw `failure ${label}`;
      return { values: [pick(0) ?? (monad.name === "nullable" ? 0 : pick(0))] };
    };
    if (!monad.branches || percent < 45) return monad.lift(outcome);
    return monad.lift(() => ({ values: percent < 95 ? [pick(0), pick(1)] : [0, 1, 2].map(pick) }));
  }

  /** A value to bind that always succeeds, and logs nothing. */
  sure(label: number): unknown {
    const twice = this.monad.branches && label % 2 === 0;
    return this.monad.lift(() => ({ values: twice ? [label, -label] : [label] }));
  }

  log(label: unknown, ...values: unknown[]) {
    return this.#value("log", label, ...values);
  }

  shared(label: number): void {
    this.note(`${SHARED}${label}`);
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

  grow(list: unknown[]): number {
    return list.length < 4 && this.#roll(1, "grow", list) === 0 && this.#count < 300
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
      let index = 0;
      const next = () => {
        this.note(`${prefix}pull ${label}`);
        if (index >= length) return { done: true, value: undefined };
        if (index === 1 && roll > 960 && !this.pure) throw `broken ${label}`;
        return { done: false, value: index++ % 2 === roll % 3 ? undefined : roll + index };
      };
      // Only a `for…of` or a pattern calls it, and these ask no more of the result than an object.
      return (close ? { next, return: close } : { next }) as Iterator<unknown>;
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

  resource(label: number, value?: unknown): Disposable | null {
    const roll = this.#roll(8, "acquire", label, value);
    const dispose = () => {
      this.note(`dispose ${label}`);
      if (roll === 1) throw `cannot dispose ${label}`;
    };
    return roll === 0 ? null : { [Symbol.dispose]: dispose };
  }

  quietResource(label: number, value?: unknown): Disposable {
    this.#roll(1, "acquire", label, value);
    return { [Symbol.dispose]: () => this.shared(label) };
  }
}
