/** Fails on entry, so that a missing member does not wait for the rare path. */
export function _need(dialect: object, name: string, member: string, construct: string): void {
  if (typeof Reflect.get(dialect, member) === "function") return;
  const fix =
    member === "fromPromise"
      ? "Use a dialect that can wait, such as `promise`, `resultAsync` or `eventually(dialect)`, or add"
      : "Add";
  throw new TypeError(
    `forcomp: this body uses \`${construct}\`, which needs the member \`${member}\`, ` +
      `and the dialect \`${name}\` lacks it. ${fix} it, as in \`{ ...${name}, ${member} }\`.`,
  );
}
