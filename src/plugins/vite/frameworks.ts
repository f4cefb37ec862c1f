// What the frameworks' own Vite plugins need, so that a compiled component's map leads to its file.
import type { Plugin } from "vite";
import type { SourceMap } from "../../compiler/index.js";

/** The maps of the components that were compiled, by their ids. */
export type Maps = ReadonlyMap<string, SourceMap>;

/** These enforce "pre" as forcomp does, and Astro's always stands before the user's plugins. */
export function hasEarlyCompiler(plugins: readonly Plugin[]): boolean {
  return plugins.some(({ name }) => /^astro:|^vite-plugin-svelte/.test(name));
}

/** A block that Vue has made a module of its own, as it does with TypeScript in a build. */
const vueBlockId = /\.vue\?vue&/;

/** Vue maps such a block to the text that it was given, which is the compiled one. */
export function vueBlockLoader(maps: Maps, plugins: () => readonly Plugin[]): Plugin["load"] {
  return {
    filter: { id: vueBlockId },
    async handler(id, how) {
      const earlier = vueBlockId.test(id) && maps.get(id.replace(/\?.*/s, ""));
      const hook = earlier && plugins().find(({ name }) => /^vite:vue2?$/.test(name))?.load;
      if (!hook) return null;
      const block = await (typeof hook === "function" ? hook : hook.handler).call(this, id, how);
      if (typeof block !== "object" || !block?.map) return block;
      const { chain } = await import("../shared/maps.js");
      const later = typeof block.map === "string" ? block.map : JSON.stringify(block.map);
      return { ...block, map: chain(later, earlier) };
    },
  };
}

/** Svelte's plugin folds the earlier maps into its own, and Vite then applies them a second time. */
export function hideMapsFromSvelte(maps: Maps, plugins: readonly Plugin[]): void {
  const hook = plugins.find(({ name }) => name === "vite-plugin-svelte:compile")?.transform;
  if (typeof hook !== "object") return;
  const { handler } = hook;
  hook.handler = function (code, id, how) {
    if (!maps.has(id)) return handler.call(this, code, id, how);
    const context = new Proxy(this, {
      get(target, key) {
        const member = key === "getCombinedSourcemap" ? () => undefined : Reflect.get(target, key);
        return typeof member === "function" ? member.bind(target) : member;
      },
    });
    return handler.call(context, code, id, how);
  };
}
