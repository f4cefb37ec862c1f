/** The end of an async body of `For.direct`, which waits for a promise after every cleanup. */
export function _wrapAwaited<A, M>(value: A, of: (value: Awaited<A>) => M): M | Promise<M> {
  // What has no `then` is its own awaited type.
  return typeof (value as Partial<PromiseLike<A>> | undefined)?.then === "function"
    ? Promise.resolve(value).then(of)
    : of(value as Awaited<A>);
}
