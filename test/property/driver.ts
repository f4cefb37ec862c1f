// What the drivers of the reference have in common. A driver is itself a generator, which yields
// whatever may be a promise and is sent its value. So one driver serves both `now` and `later`.

export type Steps =
  Generator<unknown, unknown, unknown> | AsyncGenerator<unknown, unknown, unknown>;
export type Driver<T> = Generator<unknown, T, never>;
export type Resume = (body: Steps) => unknown;

export class Guard {
  constructor(readonly passed: unknown) {}
}

export function now<T>(driver: Driver<T>): T {
  let step = driver.next();
  while (!step.done) step = driver.next(step.value);
  return step.value;
}

export async function later<T>(driver: Driver<T>): Promise<T> {
  let step = driver.next();
  while (!step.done) {
    let value = step.value;
    try {
      if (value instanceof Promise) value = await value;
    } catch (error) {
      step = driver.throw(error);
      continue;
    }
    step = driver.next(value);
  }
  return step.value;
}

/** How a body goes on with a bound value, which an `async` one awaits. */
export function* resumeWith(value: unknown, body: Steps): Driver<Resume> {
  try {
    const settled = Symbol.asyncIterator in body ? yield value : value;
    return (again) => again.next(settled);
  } catch (error) {
    return (again) => again.throw(error);
  }
}
