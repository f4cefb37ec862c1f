// The members of the stream dialects run nothing. They build a plan, which an interpreter with a
// stack of its own follows for each consumer. So no loop or recursion needs a deep call stack.

/** The arguments of one call of a member. */
export type Plan =
  | Call<"of" | "empty" | "fromPromise" | "awaited", unknown, undefined>
  | Call<"flatMap" | "map", unknown, Callback>
  | Call<"defer", Callback, undefined>
  | Call<"tryCatch" | "tryFinally", Callback, Callback>;

interface Call<Member, First, Second> {
  readonly member: Member;
  readonly first: First;
  readonly second: Second;
}

export type Callback = (value?: unknown) => unknown;

export type Failure = { error: unknown } | undefined;
