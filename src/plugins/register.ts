// `node --import forcomp/register app.ts`
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { compileFile, foreignExtensions, load, locate, resolve } from "./node/load.js";

interface Loading {
  filename: string | null;
  _compile(code: string, file: string, format?: string): void;
}

/** What the types of Node 20 lack: its CommonJS loader's members, and those of later versions. */
interface Internals {
  enableCompileCache?(): void;
  registerHooks?(hooks: { resolve: typeof resolve; load: typeof load }): void;
  _extensions: Record<string, (module: Loading, file: string) => void>;
  _resolveFilename(request: string, parent: Loading | undefined, ...rest: unknown[]): string;
}

const node = Module as typeof Module & Internals;

process.setSourceMapsEnabled(true);
node.enableCompileCache?.();
if (node.registerHooks) {
  node.registerHooks({ resolve, load });
} else {
  node.register("./node/thread.js", import.meta.url);
  hookRequire();
}

/** Before `registerHooks`, `require` passes the hooks by. */
function hookRequire(): void {
  const { _extensions: extensions, _resolveFilename: resolveFilename } = node;
  const loadScript = extensions[".js"];
  for (const extension of [".js", ...foreignExtensions]) {
    extensions[extension] = (module, file) => {
      const loaded = compileFile(file, "commonjs");
      if (loaded) module._compile(loaded.source, file, loaded.format);
      else loadScript?.(module, file);
    };
  }
  node._resolveFilename = (request, parent, ...rest) => {
    const parentURL = parent?.filename ? pathToFileURL(parent.filename).href : undefined;
    return resolveFilename.call(node, locate(request, parentURL), parent, ...rest);
  };
}
