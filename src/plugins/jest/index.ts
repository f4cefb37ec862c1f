import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { SourceMapInput } from "@jridgewell/remapping";
import { inputMapOf } from "../../host/input-map.js";
import { InputError } from "../../host/report.js";
import { chain, inlined, type Mapped, throughOwnMap, withClosersMapped } from "../shared/maps.js";
import { cacheKey } from "../../host/build.js";
import { takeCompileOptions, wrong } from "../shared/options.js";
import type { Settings } from "../../compiler/settings.js";
import { transformText } from "../../compiler/transform.js";

export interface JestOptions extends Partial<Settings> {
  /** The transformer that strips the types: "babel-jest" (the default), "ts-jest" or "@swc/jest". */
  transformer?: string;
  /** Any other option is that transformer's. */
  [option: string]: unknown;
}

/** The little that is used of Jest's types. */
interface Call {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  transformerConfig: unknown;
}

interface Processed {
  code: string;
  map?: SourceMapInput | null;
}

type Step<Result> = (text: string, file: string, call: Call) => Result;

interface Transformer {
  process: Step<Processed>;
  processAsync?: Step<Promise<Processed>>;
  getCacheKey?: Step<string>;
}

interface Inner {
  transformer: Transformer;
  /** What the transformer is told of a call. */
  own(call: Call): Call;
  /** Whether it runs forcomp itself, after it has checked the types. */
  compiles: boolean;
}

/** Compiles comprehensions in Jest: `transform: { "\\.ts$": ["forcomp/jest", { transformer: "ts-jest" }] }`. */
function createTransformer(options: JestOptions = {}): Required<Transformer> {
  const { compile, others } = takeCompileOptions(options);
  const { transformer: name = "babel-jest", ...config } = others;
  if (typeof name !== "string") throw wrong('the option "transformer"', "a module's name", name);
  const key = cacheKey(compile);
  // Jest says where the project is only with the first file.
  let loaded: Inner | undefined;
  const innerFor = (call: Call): Inner =>
    (loaded ??= loadInner(name, call.config.rootDir, config, compile));

  /** What the inner transformer is to read in place of `text`, if anything. */
  function lower(text: string, file: string, inner: Inner): Mapped | undefined {
    const result = transformText(text, file, compile);
    if (result.diagnostics.length > 0) throw new InputError(result.diagnostics, text);
    if (!result.map || inner.compiles) return undefined;
    return withClosersMapped(throughOwnMap(result, { file, text }));
  }

  return {
    process(text, file, call) {
      const inner = innerFor(call);
      const lowered = lower(text, file, inner);
      const processed = inner.transformer.process(lowered?.code ?? text, file, inner.own(call));
      return remapped(processed, lowered, file);
    },
    async processAsync(text, file, call) {
      const inner = innerFor(call);
      const lowered = lower(text, file, inner);
      const { transformer } = inner;
      const step: Step<Processed | Promise<Processed>> =
        transformer.processAsync ?? transformer.process;
      const processed = await step.call(transformer, lowered?.code ?? text, file, inner.own(call));
      return remapped(processed, lowered, file);
    },
    getCacheKey(text, file, call) {
      const { transformer, own } = innerFor(call);
      const inner = transformer.getCacheKey?.(text, file, own(call));
      const parts = [key, inner, text, file, call.configString, call.instrument];
      return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
    },
  };
}

export default { createTransformer };

function loadInner(
  name: string,
  rootDir: string,
  given: Record<string, unknown>,
  compile: Settings,
): Inner {
  const require = createRequire(join(rootDir, "package.json"));
  let path;
  try {
    path = require.resolve(name.replace(/^<rootDir>/, "."));
  } catch (cause) {
    const fix = 'Install it, or name another in the option "transformer".';
    throw new Error(`forcomp: there is no "${name}" in ${rootDir}. ${fix}`, { cause });
  }
  const compiles = /[\\/]ts-jest[\\/]dist[\\/]/.test(path);
  const config = compiles ? withAstTransformer(given, compile) : given;
  const module = require(path);
  const exported = module.default ?? module;
  const transformer = exported.createTransformer?.(config) ?? exported;
  if (typeof transformer.process !== "function") {
    throw new TypeError(`forcomp: "${name}" is not a Jest transformer with a process method.`);
  }
  // Coverage is left to Jest, which has the whole map. The transformer would count compiled lines.
  const own = (call: Call): Call => ({ ...call, instrument: false, transformerConfig: config });
  return { transformer, own, compiles };
}

/** Handed the compiled text, ts-jest would check the types of that. */
function withAstTransformer(
  config: { astTransformers?: { before?: unknown[] } },
  options: Settings,
): object {
  const own = { path: fileURLToPath(new URL("ts-jest.js", import.meta.url)), options };
  const before = [own, ...(config.astTransformers?.before ?? [])];
  return { ...config, astTransformers: { ...config.astTransformers, before } };
}

function remapped(processed: Processed, lowered: Mapped | undefined, file: string): Processed {
  const later = lowered && (processed.map || inputMapOf({ file, text: processed.code }));
  if (!later) return processed;
  const map = chain(later, lowered.map);
  // Jest reads `map`, and a debugger the comment.
  return { code: inlined({ code: processed.code, map }), map };
}
