// The scripts of Vue, Svelte and Astro files, through the Vite plugin.
import { describe, expect, test } from "vitest";
import { setUp } from "./manual.js";
import { Project } from "./project.js";
import { pairs, pairsOutput, printedPairs } from "./samples.js";
import { node24, vite, vites } from "./tools.js";
import { devServer, servedAndBuilt } from "./vite.js";

/** Needs a helper, for its filter. */
const doubling = (tag: string) => `${tag}(function* ($) {
  const n: number = yield* $([1, 2, 3]);
  guard(n < 3);
  return n * 2;
}).join()`;

const placing = (tag: string) => `const [place] = ${tag}(function* ($) {
  yield* $([1]);
  return /App\\.\\w+:\\d+:\\d+/.exec(new Error().stack!)?.[0];
});`;

/** Where `mark` is in `text`, as a stack trace or an error gives it. */
function placeOf(mark: string, text: string): string {
  const lines = text.slice(0, text.indexOf(mark)).split("\n");
  return `${lines.length}:${lines.at(-1).length + 1}`;
}

const broken = (text: string) => text.replace("yield* $([1])", "yield 1");

function viteProject(imports: string, plugin: string, files): Project {
  const config = setUp("vite.config.js")["vite.config.js"].replace(
    "[forcomp()]",
    `[${plugin}, forcomp()]`,
  );
  // Before Vite 8, the module runner maps no stack at all in a folder whose name has a space.
  return new Project(
    { "vite.config.js": imports + config, ...devServer, ...files },
    { name: "app" },
  );
}

describe.each(vites)("Vue under Vite $version", ({ packages }) => {
  const vueProject = (component: string, options = "") =>
    viteProject('import vue from "@vitejs/plugin-vue";\n', `vue(${options})`, {
      "src/App.vue": component,
      "src/main.ts": `import { createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";
import App from "./App.vue";
renderToString(createSSRApp(App)).then(console.log);`,
    }).use(...packages);

  const component = `<template><p>{{ pairs }} {{ doubled }} {{ place }}</p></template>
<!-- <script>import { For } from "forcomp"; For;</script> -->
<script lang="ts">
${pairs}</script>
<script setup lang="ts" generic="T extends Array<string>">
import { For as Each, guard } from "forcomp";
const doubled = ${doubling("Each")};
${placing("Each")}
</script>
`;

  test("compiles both script blocks, with right stack traces and errors", () => {
    const project = vueProject(component);
    const expected = `<p>${pairsOutput} 2,4 App.vue:${placeOf("new Error", component)}</p>`;
    expect(servedAndBuilt(project)).toEqual([expected, expected]);

    project.write({ "src/App.vue": broken(component) });
    expect(project.fail(vite, "build", "--ssr", "src/main.ts")).toContain(
      `App.vue:${placeOf("yield 1", broken(component))} - error FC1001`,
    );
  });

  test("a template's own `guard` is not the tag, and both blocks may import the same names", () => {
    const text = `<script setup lang="ts">import { For, guard } from "forcomp"
const doubled = ${doubling("For")}
${placing("For")} // the end</script>
<template>
  <p><b v-for="guard in [doubled, shared, place]">{{ guard }}</b></p>
</template>
<script lang="ts">import { For, guard } from "forcomp"
const shared = ${doubling("For")}</script>`;
    const project = vueProject(text, "{ features: { prodDevtools: true } }");
    for (const printed of servedAndBuilt(project)) {
      expect(printed).toContain(`<b>2,4</b><b>2,4</b><b>App.vue:${placeOf("new Error", text)}</b>`);
    }
  });
});

test("Svelte: one import serves both scripts, and the page's own scripts stay as they are", () => {
  const component = `<svelte:head><script type="application/ld+json">{"a": "forcomp"}</script></svelte:head>
{@html \`<script>\${"1"}</script>\`}
<script lang="ts">
let factor: number = $state(10);
const scaled = $derived(For(array, function* ($) {
  let sum = 0;
  while (sum < 2) sum += yield* $([2]);
  return sum * factor;
}));
const doubled = ${doubling("For")};
${placing("For")}
</script>
<script module lang="ts">
import { For, guard } from "forcomp";
import { array } from "forcomp/dialects";
export const shared = ${doubling("For")};
</script>
<p>{shared} {doubled} {scaled} {place}</p>
<style>p { color: red; }</style>
`;
  const project = viteProject(
    'import { svelte } from "@sveltejs/vite-plugin-svelte";\n',
    "svelte()",
    {
      "src/App.svelte": component,
      "src/store.svelte.ts": `${pairs}export const store = $state({ pairs });`,
      "src/main.ts": `import { render } from "svelte/server";
import App from "./App.svelte";
import { store } from "./store.svelte.ts";
const { head, body } = render(App);
console.log(head, body, store.pairs);`,
    },
  ).use("svelte:vite", "svelte:svelte", "svelte:@sveltejs/vite-plugin-svelte");
  for (const printed of servedAndBuilt(project)) {
    expect(printed).toContain(`>2,4 2,4 20 App.svelte:${placeOf("new Error", component)}</p>`);
    expect(printed).toMatch(/\{"a": "forcomp"\}<\/script>.*<script>1<\/script>.* 1a,1b,2a,2b$/s);
  }

  project.write({ "src/App.svelte": broken(component) });
  expect(project.fail(vite, "build", "--ssr", "src/main.ts")).toContain(
    `App.svelte:${placeOf("yield 1", broken(component))} - error FC1001`,
  );
});

test("Astro: the frontmatter, its getStaticPaths and a client's script", () => {
  const page = `---
import { For, guard } from "forcomp";
export function getStaticPaths() {
  return [{ params: { name: ${doubling("For")} } }];
}
const rule = \`
---
\`; // ---
if (!Astro.params.name) return Astro.redirect("/");
const doubled = ${doubling("For")};
${placing("For")}
---
<p>{doubled} {rule.trim()} {place}</p>
<script>
${printedPairs}</script>
`;
  const config = setUp("astro.config.js")["astro.config.js"];
  const project = new Project(
    {
      "astro.config.js": config.replace("plugins", "build: { sourcemap: true }, plugins"),
      "src/pages/[name]/App.astro": page,
    },
    { name: "app" },
  ).copy("astro");
  const build = () =>
    project.command(node24, ["--enable-source-maps", "node_modules/astro/bin/astro.mjs", "build"]);
  const { status, output } = build();
  expect(status, output).toBe(0);
  const html = project.read("dist/2,4/App/index.html");
  expect(html).toContain(`<p>2,4 --- App.astro:${placeOf("new Error", page)}</p>`);
  expect(project.succeed("--eval", /<script.*?>(.*)<\/script>/s.exec(html)[1])).toBe(pairsOutput);

  project.write({ "src/pages/[name]/App.astro": broken(page) });
  expect(build().output).toContain(`App.astro:${placeOf("yield 1", broken(page))} - error FC1001`);
});
