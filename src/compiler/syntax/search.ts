/** How many of `items`, which are sorted by `key`, have a key below `limit`. */
export function countBelow<T>(
  items: readonly T[],
  limit: number,
  key: (item: T) => number,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (key(items[middle]!) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
