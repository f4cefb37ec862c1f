// What `For.direct` cannot do without the compiler. A body may catch such an error, and would then
// end with a value that the compiled body never gives. So the latest is kept for the driver to see.

let latest: Error | undefined;

export const latestRefusal = (): Error | undefined => latest;

export function refusal(reason: string, options?: ErrorOptions): Error {
  return (latest = new Error(`forcomp: ${reason}`, options));
}

export function needsCompiler(what: string, fix: string, options?: ErrorOptions): Error {
  const plugin = "Or set up a plugin for this file: see docs/setup.md in the forcomp package.";
  return refusal(`${what} needs the compiler. ${fix} ${plugin}`, options);
}
