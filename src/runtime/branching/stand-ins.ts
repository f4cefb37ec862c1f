// After an `await` or a `yield`, the engine may call an iterator or a disposer before any compiled code
// can set the focus. So it is given a stand-in for the object, whose methods set the focus themselves.
import type { _View } from "./views.js";

/** A view's `over`. */
export function _overView<T>(this: _View, target: T, opens: boolean | string = true): T {
  const isPlainArray = opens && Array.isArray(target) && target[Symbol.iterator] === [].values;
  if (isPlainArray || (Object(target) !== target && typeof opens !== "string")) return target;
  const get = (_: unknown, key: PropertyKey): unknown => {
    const member: unknown = this.run(() => Object(target)[key]);
    if (typeof member !== "function") {
      if (key === Symbol.iterator && typeof opens === "string") throw new TypeError(opens);
      return member;
    }
    // The language's own iterators have a tag, and give results with no getters.
    const isNative = !opens && Symbol.toStringTag in Object(target);
    return (...args: unknown[]) => {
      const result: unknown = this.run(() => Reflect.apply(member, target, args));
      return opens ? this.over(result, false) : isNative ? result : _readIn(this, result);
    };
  };
  // Only a loop, a pattern, a `yield*` or a `using` gets it, and they use nothing but its members.
  return new Proxy({}, { get }) as T;
}

/** The engine also reads an iterator's result. If that has getters, a stand-in runs them in `view`. */
export function _readIn(view: _View, result: unknown): unknown {
  const read = (key: string): unknown => view.run(() => Object(result)[key]);
  const isGetter = (key: string): unknown => Object(result).__lookupGetter__?.(key);
  if (!isGetter("done") && !isGetter("value")) return result;
  return {
    get done() {
      return read("done");
    },
    get value() {
      return read("value");
    },
  };
}
