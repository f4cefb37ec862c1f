// A task that runs in every turn of the microtask queue, so that any pause in another task shows.

const MOST_TURNS = 200_000;

export const clock = { turn: 0, isRunning: false };

/** Waits for `work` while the clock runs. `onTurn` is told how many turns have passed. */
export async function ticking<T>(work: () => Promise<T>, onTurn?: (turns: number) => void) {
  let running = (clock.isRunning = true);
  async function tick(): Promise<never> {
    for (let turns = 0; turns < MOST_TURNS; turns++) {
      await undefined;
      if (!running) return undefined as never;
      clock.turn++;
      onTurn?.(turns);
    }
    throw new Error("it never settles");
  }
  try {
    return await Promise.race([tick(), work()]);
  } finally {
    running = clock.isRunning = false;
  }
}

export async function turns(count: number): Promise<void> {
  for (let left = count; left > 0; left--) await undefined;
}
