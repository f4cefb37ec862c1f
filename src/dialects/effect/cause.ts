/** A cause of either version: a list of reasons in Effect 4, a tree of them in Effect 3. */
interface CauseNode {
  readonly _tag?: string;
  readonly defect?: unknown;
  readonly reasons?: readonly CauseNode[];
  readonly left?: CauseNode;
  readonly right?: CauseNode;
}

/**
 * What a `catch` sees of a cause: its first defect, unless it may hold a typed failure. Where Effect 4
 * merges a failure with a defect, from a finalizer or another fiber, it makes the failure a defect too.
 * Nothing marks which one that was.
 */
export function thrownIn(cause: CauseNode): { error: unknown } | undefined {
  const reasons = reasonsOf(cause);
  const [thrown, other] = reasons.filter(({ _tag }) => _tag === "Die");
  const mayHaveFailed = (other && cause.reasons) || reasons.some(({ _tag }) => _tag === "Fail");
  return thrown && !mayHaveFailed ? { error: thrown.defect } : undefined;
}

/** What `orElse` sees of a cause: its first typed failure, unless it holds a defect. */
export function failedIn<E>(cause: CauseNode): { error: E } | undefined {
  const reasons = reasonsOf(cause);
  if (reasons.some(({ _tag }) => _tag === "Die")) return undefined;
  return reasons.find((reason): reason is { error: E } & CauseNode => reason._tag === "Fail");
}

function reasonsOf(cause: CauseNode): readonly CauseNode[] {
  const reasons = [...(cause.reasons ?? [cause])];
  for (let at = 0; at < reasons.length;) {
    const { left, right } = reasons[at]!;
    if (left && right) reasons.splice(at, 1, left, right);
    else at++;
  }
  return reasons;
}
