// `node --import forcomp/register app.ts`
import Module from "node:module";
import { hooks } from "./hooks.js";
import { compileRequired, foreignExtensions } from "./load.js";
import { resolveRequire } from "./resolve.js";

interface Loading {
  filename: string | null;
  _compile(code: string, file: string, format?: string): void;
}

/** What the types of Node 20 lack: its CommonJS loader's members, and those of later versions. */
interface Internals {
  enableCompileCache?(): void;
  registerHooks?(given: typeof hooks): void;
  _extensions: Record<string, (module: Loading, file: string) => void>;
  _resolveFilename(
    request: string,
    parent: Loading | undefined,
    isMain?: boolean,
    options?: { paths?: string[] },
  ): string;
}

const node = Module as typeof Module & Internals;

process.setSourceMapsEnabled(true);
node.enableCompileCache?.();
if (node.registerHooks) node.registerHooks(hooks);
else node.register("./thread.js", import.meta.url);
hookRequire();

/**
 * On Node 20 `require` passes the hooks by. So does `require.resolve` on 22, and on any Node a file
 * whose extension another tool has claimed, as tsx does.
 */
function hookRequire(): void {
  const { _extensions: extensions, _resolveFilename: resolveFilename } = node;
  const claimed = [".cjs", ".mjs"].filter((extension) => extension in extensions);
  const loadScript = extensions[".js"];
  for (const extension of [".js", ...claimed, ...foreignExtensions]) {
    const load = extensions[extension] ?? loadScript;
    extensions[extension] = (module, file) => {
      // The other loaders run first, and hand their text to `_compile`.
      const { _compile: run } = module;
      module._compile = (text, name, format) => {
        module._compile = run;
        const loaded = compileRequired(file, text);
        return module._compile(loaded?.source ?? text, name, loaded?.format ?? format);
      };
      load?.(module, file);
    };
  }
  node._resolveFilename = (request, parent, isMain, options) => {
    const next = (found: string) => resolveFilename.call(node, found, parent, isMain, options);
    const importer = options?.paths ? undefined : parent?.filename;
    return resolveRequire(request, importer ?? undefined, next);
  };
}
