// The dev server scans the sources for their dependencies and pre-bundles those, all without the
// plugins of its own list.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";
import type { DepOptimizationOptions, ResolvedConfig, Rolldown } from "vite";
import forEsbuild from "../esbuild.js";
import { cacheKey } from "../../host/build.js";
import { checkOptions, type Options } from "../shared/options.js";
import forRollup from "../rollup/index.js";

/** Compiled code imports this, and no source does, so the scan cannot find it. */
const runtime = "forcomp/runtime";

/** What forcomp adds to an environment's `optimizeDeps`, whose `noDiscovery` must be settled. */
export function preBundling(
  given: DepOptimizationOptions,
  root: string,
  isRolldown: boolean,
  options: Options | undefined,
): DepOptimizationOptions {
  const { noDiscovery, exclude = [] } = given;
  const isExcluded = noDiscovery || exclude.includes("forcomp") || exclude.includes(runtime);
  const include = !isExcluded && isInstalled(root) ? [runtime] : [];
  // Vite renews its bundles when the name of one of these plugins changes.
  const name = `forcomp-${cacheKey(checkOptions(options))}`;
  return isRolldown
    ? { include, rolldownOptions: { plugins: [rolldownPlugin(name, options)] } }
    : { include, esbuildOptions: { plugins: [esbuildPlugin(name, options)] } };
}

/** Vite 5 has no environments, and no hook that would merge our settings into the resolved ones. */
export function preBundleInVite5(config: ResolvedConfig, options: Options | undefined): void {
  for (const given of [config.optimizeDeps, config.ssr.optimizeDeps]) {
    const { include = [], esbuildOptions } = preBundling(given, config.root, false, options);
    given.include = [...(given.include ?? []), ...include];
    const plugins = [given.esbuildOptions, esbuildOptions].flatMap((each) => each?.plugins ?? []);
    given.esbuildOptions = { ...given.esbuildOptions, plugins };
  }
}

/** A forcomp that is linked is served as source, like any linked package. */
function isInstalled(root: string): boolean {
  try {
    return createRequire(resolve(root, "package.json")).resolve(runtime).includes("node_modules");
  } catch {
    return false;
  }
}

/** The scan gets these plugins too. An error in one file would end it for all, so they sit it out. */
function isScan(plugins: readonly { name?: string }[] = []): boolean {
  return plugins.some(({ name }) => name?.startsWith("vite:dep-scan"));
}

function esbuildPlugin(name: string, options: Options | undefined): Plugin {
  const { setup } = forEsbuild(options);
  return {
    name,
    setup: (build) => (isScan(build.initialOptions.plugins) ? undefined : setup(build)),
  };
}

function rolldownPlugin(name: string, options: Options | undefined): Rolldown.Plugin {
  const { transform } = forRollup(options);
  let scans = false;
  return {
    name,
    buildStart: ({ plugins }) => void (scans = isScan(plugins)),
    transform: {
      ...transform,
      handler(...args) {
        return scans ? null : transform.handler.apply(this, args);
      },
    },
  };
}
