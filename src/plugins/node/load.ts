// Node's module hooks. They never wait, so they serve as synchronous and as asynchronous hooks.
import { readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { mentionsTag } from "../../compiler/mentions.js";
import { lower, type Source, toJavaScript } from "../../host/compile.js";
import { decode } from "../../host/decode.js";
import { declaredFormat, type Format, projectOf } from "../../host/project.js";
import { withInlineMap } from "../../host/source-map.js";
import { typescript } from "../../compiler/load.js";

interface Loaded {
  format: Format;
  source: string;
}

/** The extensions of files that Node cannot run as they are. */
export const foreignExtensions = [".ts", ".tsx", ".mts", ".cts", ".jsx"];

const sourceExtensions = new Map([
  [".js", [".ts", ".tsx", ".jsx"]],
  [".jsx", [".tsx"]],
  [".mjs", [".mts"]],
  [".cjs", [".cts"]],
]);

export function resolve<Context extends { parentURL?: string }, Resolved>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Resolved,
): Resolved {
  return next(locate(specifier, context.parentURL), context);
}

export function load<Context, Other>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Other,
): Other | (Loaded & { shortCircuit: true }) {
  const loaded = url.startsWith("file:") ? compileFile(fileURLToPath(url)) : undefined;
  return loaded ? { ...loaded, shortCircuit: true } : next(url, context);
}

/** In TypeScript `./a.js`, and often `./a`, mean `./a.ts`. A file that exists always wins. */
export function locate(specifier: string, parentURL: string | undefined): string {
  if (!/^\.\.?\//.test(specifier) || !parentURL?.startsWith("file:")) return specifier;
  const extension = extname(specifier);
  const stem = specifier.slice(0, specifier.length - extension.length);
  const candidates =
    sourceExtensions.get(extension)?.map((other) => stem + other) ??
    [".ts", ".tsx", "/index.ts", "/index.tsx"].map((ending) => specifier + ending);
  const isFile = (candidate: string) => {
    try {
      return statSync(new URL(candidate, parentURL)).isFile();
    } catch {
      return false;
    }
  };
  const isPlain = isFile(specifier) || isFile(`${specifier}.js`);
  return isPlain ? specifier : (candidates.find(isFile) ?? specifier);
}

/** What Node should run for `file`, or `undefined` where it can run the file itself. */
export function compileFile(file: string, wanted?: Format): Loaded | undefined {
  const isForeign = foreignExtensions.includes(extname(file));
  const isOwnScript = /\.[cm]?js$/.test(file) && !/[\\/]node_modules[\\/]/.test(file);
  if (!isForeign && !isOwnScript) return undefined;
  const { options, sources } = projectOf(file);
  const bytes = readFileSync(file);
  if (!isForeign && !mentionsTag(bytes.toString(), sources)) return undefined;

  const source = { file, text: decode(bytes, file) };
  const lowered = lower(source, sources);
  if (!isForeign && lowered.map === null) return undefined;
  const url = pathToFileURL(file).href;
  if (!isForeign) return { format: formatOf(source), source: withInlineMap(lowered, url) };

  const { JsxEmit, ModuleKind, ModuleResolutionKind, ScriptTarget } = typescript();
  const { jsx = JsxEmit.Preserve, target = ScriptTarget.ES2022 } = options;
  const format = wanted ?? formatOf(source);
  const output = toJavaScript(
    source,
    lowered,
    {
      ...options,
      // Node 20 runs neither `using` nor decorators, and no Node runs JSX.
      target: Math.min(target, ScriptTarget.ES2022),
      jsx: jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative ? JsxEmit.ReactJSX : jsx,
      module: ModuleKind.NodeNext,
      moduleResolution: ModuleResolutionKind.NodeNext,
      rewriteRelativeImportExtensions: false,
      sourceMap: true,
    },
    format === "module" ? ModuleKind.ESNext : ModuleKind.CommonJS,
  );
  return { format, source: withInlineMap(output, url) };
}

function formatOf({ file, text }: Source): Format {
  const declared = declaredFormat(file);
  if (declared) return declared;
  const ts = typescript();
  const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const assignsExports = tree.statements.some((s) => ts.isExportAssignment(s) && s.isExportEquals);
  return ts.isExternalModule(tree) && !assignsExports ? "module" : "commonjs";
}
