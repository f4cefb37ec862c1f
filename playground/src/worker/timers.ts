/**
 * Starts to count the program's timers. The function that it gives waits until there are none, and
 * `isBusy` knows of no other work.
 */
export function watchTimers(): (isBusy: () => boolean) => Promise<void> {
  const { setTimeout, setInterval, clearTimeout } = globalThis;
  const pending = new Set<number | undefined>();
  const clear = (id?: number): void => (pending.delete(id), clearTimeout(id));
  const counted =
    (start: typeof setTimeout, repeats: boolean) =>
    (callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]): number => {
      const id = start(() => {
        if (!repeats) pending.delete(id);
        callback(...values);
      }, delay);
      pending.add(id);
      return id;
    };
  Object.assign(globalThis, {
    setTimeout: counted(setTimeout, false),
    setInterval: counted(setInterval, true),
    clearTimeout: clear,
    clearInterval: clear,
  });

  return async (isBusy) => {
    do await new Promise((resolve) => setTimeout(resolve, 10));
    while (pending.size > 0 || isBusy());
  };
}
