import type { Plugin } from "vite";
import type { SourceMap } from "../../compiler/index.js";
import { formatProblems } from "../../host/report.js";
import { compileModule } from "../shared/core.js";
import { checkOptions, type Options } from "../shared/options.js";
import { componentId, hookFilter } from "../shared/select.js";
import { preBundleInVite5, preBundling } from "./dependencies.js";
import { hasEarlyCompiler, hideMapsFromSvelte, vueBlockLoader } from "./frameworks.js";

export type { Options };

/** Compiles comprehensions in Vite and vitest: `plugins: [forcomp()]`. */
export default function forcomp(options?: Options): Plugin {
  const checked = checkOptions(options);
  const maps = new Map<string, SourceMap>();
  let plugins: readonly Plugin[] = [];
  let root = ".";

  const transform: Plugin["transform"] = {
    // Vite 5 ignores filters, so each handler asks again.
    filter: hookFilter(checked.compile),
    async handler(code, id) {
      const result = await compileModule(code, id, checked);
      const first = result?.diagnostics[0];
      if (result && first) {
        // A hook can fail only once, so one error lists them all. Vite frames the first.
        const message = formatProblems(result.diagnostics);
        this.error({ message, stack: "" }, first.start);
      }
      if (!result?.map) return null;
      if (componentId.test(id)) maps.set(id, result.map);
      return { code: result.code, map: result.map };
    },
  };

  return {
    name: "forcomp",
    // Before types are stripped and generators lowered, while positions are still the user's.
    enforce: "pre",
    config(config) {
      root = config.root ?? root;
      // A build bundles workers with a list of plugins of their own.
      return { worker: { plugins: () => [forcomp(options)] } };
    },
    configEnvironment: {
      // A framework's hook may turn discovery on.
      order: "post",
      handler(name, { consumer = name === "client" ? "client" : "server", optimizeDeps }) {
        // Before Vite 7 this hook has no `this`.
        const isRolldown = Boolean(this?.meta?.rolldownVersion);
        const noDiscovery = optimizeDeps?.noDiscovery ?? consumer === "server";
        const given = { ...optimizeDeps, noDiscovery };
        return { optimizeDeps: preBundling(given, root, isRolldown, options) };
      },
    },
    configResolved(config) {
      if (!config.environments) preBundleInVite5(config, options);
      plugins = config.plugins;
      if (hasEarlyCompiler(plugins)) transform.order = "pre";
      hideMapsFromSvelte(maps, plugins);
    },
    // The filter keeps `transform` from hearing of a file that has lost its comprehensions.
    watchChange: (id) => void maps.delete(id),
    load: vueBlockLoader(maps, () => plugins),
    transform,
  };
}
