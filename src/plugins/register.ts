// `node --import forcomp/register app.ts`
import Module from "node:module";
import { hooks } from "./node/hooks.js";
import { compileRequired, foreignExtensions } from "./node/load.js";
import { resolveRequire } from "./node/resolve.js";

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
else node.register("./node/thread.js", import.meta.url);
hookRequire();

/**
 * On Node 20 `require` passes the hooks by. So does `require.resolve` on 22, and on any Node a file
 * whose extension another tool has claimed, as tsx does.
 */
function hookRequire(): void {
  const { _extensions: extensions, _resolveFilename: resolveFilename } = node;
  const claimed = [".cjs", ".mjs"].filter((extension) => extension in extensions);
  for (const extension of [".js", ...claimed, ...foreignExtensions]) {
    const loadPlain = extensions[extension];
    extensions[extension] = (module, file) => {
      const loaded = compileRequired(file);
      if (loaded) module._compile(loaded.source, file, loaded.format);
      else loadPlain?.(module, file);
    };
  }
  node._resolveFilename = (request, parent, isMain, options) => {
    const next = (found: string) => resolveFilename.call(node, found, parent, isMain, options);
    const importer = options?.paths ? undefined : parent?.filename;
    return resolveRequire(request, importer ?? undefined, next);
  };
}
