import { fileURLToPath } from "node:url";
import { cacheKey } from "../../host/build.js";
import { checkOptions, type Options } from "../shared/options.js";
import { componentId, scriptPath } from "../shared/select.js";

export type { Options };

/** The little that is used of webpack's types, in a form that Rspack's take too. */
interface Plugin {
  apply(compiler: { options: { module: { rules: unknown[] } } }): void;
}

/** Compiles comprehensions in webpack and Rspack: `plugins: [forcomp()]`. */
export default function forcomp(options: Options = {}): Plugin {
  // The `ident` is part of each module's name, so a cache on disk misses when the key changes.
  const ident = `forcomp-${cacheKey(checkOptions(options))}`;
  const loader = fileURLToPath(new URL("loader.js", import.meta.url));
  return {
    apply(compiler) {
      // Loaders run from last to first, so this one is handed the map that source-map-loader reads.
      compiler.options.module.rules.unshift({
        test: [scriptPath, componentId],
        enforce: "pre",
        use: [{ loader, options, ident }],
      });
    },
  };
}
