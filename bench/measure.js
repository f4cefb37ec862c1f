// Every figure is a median of rounds in which the contenders take turns.

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Each contender returns its own time. Each round starts with another, so none is always first. */
export async function interleave(contenders, rounds) {
  const entries = Object.entries(contenders).map(([name, run]) => ({ name, run, times: [] }));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const { run, times } = entries[(round + turn) % entries.length];
      times.push(await run());
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}

/** In nanoseconds. */
export async function timeOf(run) {
  const start = performance.now();
  await run();
  return (performance.now() - start) * 1e6;
}

/** A line of the report for each peer. `targets` has the most that the ratio may be. */
export function compared(work, { forcomp, ...peers }, targets = {}) {
  return Object.entries(peers).map(([peer, theirs]) => {
    return { work, peer, ours: forcomp, theirs, target: targets[peer] };
  });
}
