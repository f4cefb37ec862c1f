/** Fails on entry, so that a missing member does not wait for the rare path. */
export function _need(type: object, name: string, member: string, construct: string): void {
  // `Cases` have an `error` where a dialect has an `orElse`.
  const key = member === "orElse" && !("flatMap" in type) ? "error" : member;
  if (typeof Reflect.get(type, key) === "function") return;
  const fix =
    key === "fromPromise"
      ? "For an Option or a Result, use `For.direct`. Otherwise use a dialect that can wait, such as `promise`, or add"
      : key === "empty"
        ? "On a Result, say how it fails: `if (!test) return yield* $(err(…))`. If the type has an empty case, add"
        : "Add";
  throw new TypeError(
    `forcomp: this body uses \`${construct}\`, which needs the member \`${key}\`, ` +
      `and \`${name}\` lacks it. ${fix} it, as in \`{ ...${name}, ${key} }\`.`,
  );
}
