/**
 * A callback that gives each run of a lazy type a body of its own. The first one starts at once, as
 * any other body does.
 */
export function _eachRun<M>(start: () => M): () => M {
  const ready = [start()];
  return () => (ready.length > 0 ? ready.pop()! : start());
}
