// A helper generator yields its first `Err` and expects never to be resumed, as under `safeTry`.
// Here it is then closed. A `finally` of its own may yield another `Err`, which replaces the first.
import { ok, type Result } from "neverthrow";
import type { _Helper, _HelperResult } from "../../runtime/common/generators.js";

type Any = Result<unknown, unknown>;

export function runHelper(helper: _Helper): Any {
  if (Symbol.asyncIterator in helper) {
    throw new TypeError(
      "forcomp: an async generator was bound under `result`, which cannot wait. Use `resultAsync`.",
    );
  }
  let failure: Any | undefined;
  // It is not async, as was just seen.
  const now = (result: _HelperResult): IteratorResult<unknown> => result as IteratorResult<unknown>;
  let result = now(helper.next());
  for (; !result.done; result = now(helper.return())) failure = checked(result.value);
  return failure ?? ok(result.value);
}

export async function runAsyncHelper(helper: _Helper): Promise<Any> {
  let failure: Any | undefined;
  let result = await helper.next();
  for (; !result.done; result = await helper.return()) failure = checked(result.value);
  return failure ?? ok(result.value);
}

function checked(yielded: unknown): Any {
  return isResult(yielded) ? yielded : refuse(yielded, "a helper generator yielded");
}

export function isResult(m: unknown): m is Any {
  // Reading a member is the quickest test, and holds for a second copy of neverthrow too.
  return (m as Partial<Any> | null | undefined)?.isErr !== undefined;
}

export function refuse(m: unknown, what: string): never {
  const type = m === null || m === undefined ? `${m}` : `a ${m.constructor?.name || "value"}`;
  const fix = typeof Object(m).then === "function" ? " To wait for it, use `resultAsync`." : "";
  throw new TypeError(`forcomp: ${what} ${type}, where a Result was expected.${fix}`);
}
