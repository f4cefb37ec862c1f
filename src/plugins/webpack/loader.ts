import type { SourceMap } from "../../compiler/index.js";
import { buildFiles } from "../../host/build.js";
import { InputError } from "../../host/report.js";
import { compileModule } from "../shared/core.js";
import { checkOptions, type Options } from "../shared/options.js";
import { isData } from "../shared/select.js";

export type { Options };

type Loaded = [content: Buffer | string, map: SourceMap | string | undefined];

/** The little that is used of a loader's context. Turbopack provides only part of webpack's. */
interface Context {
  resourcePath: string;
  resourceQuery?: string;
  loaders?: { path: string }[];
  loaderIndex?: number;
  _module?: { type?: string };
  getOptions(): Options;
  addBuildDependency?(file: string): void;
  async(): (error: Error | null, ...loaded: Loaded | []) => void;
}

/** A file that is left alone then keeps its very bytes. */
export const raw = true;

/** Compiles comprehensions in whatever runs webpack's loaders: Turbopack, Rspack, webpack. */
export default function loader(this: Context, content: Buffer, map?: SourceMap | string): void {
  const done = this.async();
  load(this, content, map).then((loaded) => done(null, ...loaded), done);
}

async function load(context: Context, content: Buffer, map?: SourceMap | string): Promise<Loaded> {
  const options = checkOptions(context.getOptions());
  // A cache on disk then notices another forcomp.
  for (const file of buildFiles) context.addBuildDependency?.(file);
  if (endsAsData(context)) return [content, map];
  const source = { file: context.resourcePath, text: content.toString().replace(/^\ufeff/, "") };
  const result = await compileModule(source.text, source.file, options);
  if (result?.diagnostics.length) throw new InputError(result.diagnostics, source.text);
  if (!result?.map) return [content, map];

  const { chain, throughOwnMap } = await import("../shared/maps.js");
  if (map) return [result.code, chain(result.map, map)];
  const mapped = throughOwnMap(result, source);
  return [mapped.code, mapped.map];
}

/** An asset that another loader goes on to compile, such as a worklet, is code. */
function endsAsData({ resourceQuery = "", loaders, loaderIndex = 0, _module }: Context): boolean {
  const next = loaders?.[loaderIndex - 1]?.path;
  if (next === undefined) return isData(resourceQuery, _module?.type?.split("/")[0]);
  return isData(resourceQuery) || /[\\/](?:raw|file|url)-loader[\\/]/.test(next);
}
