/** Calls `run` as an async function would be called: at once, with a throw as a rejection. */
export function start<A>(run: () => A | PromiseLike<A>): Promise<A> {
  try {
    return Promise.resolve(run());
  } catch (error) {
    return Promise.reject(error);
  }
}
