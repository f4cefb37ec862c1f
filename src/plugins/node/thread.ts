// The hooks for a Node without `registerHooks`, which runs them on a thread of their own.
import { pathOf } from "../../host/paths.js";
import { importable, type LoadResult } from "./commonjs.js";
import { type Context, type Next, withFormat } from "./hooks.js";
import { resolveImport } from "./resolve.js";

export async function resolve(
  specifier: string,
  context: Context,
  next: Next<Promise<{ url: string }>>,
): Promise<unknown> {
  const steps = resolveImport(specifier, context.parentURL);
  let step = steps.next();
  while (!step.done) {
    step = await next(step.value, context).then(
      (resolved) => steps.next(resolved),
      (error) => steps.throw(error),
    );
  }
  return step.value;
}

export async function load(
  url: string,
  context: Context,
  next: Next<Promise<LoadResult>>,
): Promise<LoadResult> {
  const file = pathOf(url);
  if (!file) return next(url, context);
  return importable(file, await next(url, withFormat(file, context)));
}
