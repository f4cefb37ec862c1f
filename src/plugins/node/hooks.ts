// The hooks for a Node with `registerHooks`, which runs them on the program's own thread.
import { pathOf } from "../../host/paths.js";
import { importable, type LoadResult } from "./commonjs.js";
import { isForeign } from "./load.js";
import { resolveImport } from "./resolve.js";

export interface Context {
  parentURL?: string;
  format?: string | null;
  conditions?: Iterable<string>;
}

export type Next<Result> = (subject: string, context: Context) => Result;

export const hooks = {
  resolve(specifier: string, context: Context, next: Next<{ url: string }>): unknown {
    if (isRequire(context)) return next(specifier, context);
    const steps = resolveImport(specifier, context.parentURL);
    let step = steps.next();
    while (!step.done) {
      let resolved;
      try {
        resolved = next(step.value, context);
      } catch (error) {
        step = steps.throw(error);
        continue;
      }
      step = steps.next(resolved);
    }
    return step.value;
  },

  load(url: string, context: Context, next: Next<LoadResult>): LoadResult {
    const file = pathOf(url);
    if (!file || isRequire(context)) return next(url, context);
    return importable(file, next(url, withFormat(file, context)));
  },
};

/**
 * Left to find the format itself, Node refuses an extension or a syntax that it does not know. Told
 * this one, it only reads the file, and other loaders see that the text is not yet JavaScript.
 */
export function withFormat(file: string, context: Context): Context {
  return isForeign(file) && !/^(?:module|commonjs)/.test(context.format ?? "")
    ? { ...context, format: "module-typescript" }
    : context;
}

/** `require` has hooks of its own, which are the same on every Node. */
function isRequire({ conditions = [] }: Context): boolean {
  return [...conditions].includes("require");
}
