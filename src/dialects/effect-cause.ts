/** A cause of either version: a list of reasons in Effect 4, a tree of them in Effect 3. */
interface CauseNode {
  readonly _tag?: string;
  readonly defect?: unknown;
  readonly reasons?: readonly CauseNode[];
  readonly left?: CauseNode;
  readonly right?: CauseNode;
}

/** What a `catch` sees of a cause: its first defect, unless it holds a typed failure. */
export function thrownIn(cause: CauseNode): { error: unknown } | undefined {
  let thrown;
  const pending = [cause];
  for (let node; (node = pending.pop());) {
    if (node._tag === "Fail") return undefined;
    if (node._tag === "Die") thrown ??= { error: node.defect };
    const parts = node.reasons ?? (node.left && node.right ? [node.left, node.right] : []);
    pending.push(...[...parts].reverse());
  }
  return thrown;
}
