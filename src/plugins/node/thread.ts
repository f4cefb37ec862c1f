// The hooks for a Node without `registerHooks`, which runs them on a thread of their own.
import { load as loadAny } from "./load.js";

export { resolve } from "./load.js";

/**
 * CommonJS that comes from this thread gets a stand-in for `require`, which fails on ES modules. So
 * the text hands itself to the real loader. It follows once more, for Node to find its exports in.
 */
export function load<Context>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Promise<unknown>,
): unknown {
  const loaded = loadAny(url, context, next);
  if (!("shortCircuit" in loaded) || loaded.format !== "commonjs") return loaded;
  const text = loaded.source.replace(/^#!/, "//");
  const handOver = `return module._compile(${JSON.stringify(text)}, __filename, "commonjs");`;
  return { ...loaded, source: `${handOver}${text}` };
}
