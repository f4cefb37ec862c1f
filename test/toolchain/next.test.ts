import { existsSync, rmSync } from "node:fs";
import { AnyMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { setUp } from "./manual.js";
import { Project } from "./project.js";
import * as samples from "./samples.js";

const next = "node_modules/next/dist/bin/next";
const build = [next, "build"];

/** The manual's configuration, with maps as it advises, and no minifier to merge the frames. */
const config = setUp("next.config.js")["next.config.js"].replace(
  "export default {",
  `$& typescript: { ignoreBuildErrors: true },
  experimental: { serverSourceMaps: true, serverMinification: false, turbopackMinify: false, turbopackScopeHoisting: false, cpus: 1 },`,
);

const site = {
  "next.config.js": config,
  "app/layout.jsx": "export default ({ children }) => <html><body>{children}</body></html>;",
  "app/page.tsx": `import { For } from "forcomp";
import { Client } from "./client";
import "../src/main";
export default () => <ul>{For(function* ($) { const n: number = yield* $([1, 2]); return <Client key={n} n={n} />; })}</ul>;`,
  "app/client.jsx": `"use client";\n${samples.pairs}export const Client = ({ n }) => <li>{n + " " + pairs}</li>;`,
  "src/main.ts": samples.steps,
};

/** Leads each frame in a chunk through that chunk's map. */
function traced(project: Project, printed: string): string {
  return printed.replace(/\S*(\.next\/.*\.js):(\d+):(\d+)/g, (_frame, chunk, row, offset) => {
    const map = new AnyMap(project.read(`${chunk}.map`));
    const { source, line, column } = originalPositionFor(map, {
      line: Number(row),
      column: offset - 1,
    });
    return `${source}:${line}:${column + 1}`;
  });
}

test("`next dev` compiles a page, and follows an edit", async () => {
  const project = new Project(site, { name: "site" }).copy("next");
  const server = project.start(next, "dev", "--hostname", "127.0.0.1", "--port", "0");
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(await server.until(/Ready in/));
  const page = () => expect.poll(async () => (await fetch(url)).text(), { timeout: 200_000 });
  await page().toContain(`<li>2 ${samples.pairsOutput}</li>`);
  project.write({ "app/page.tsx": site["app/page.tsx"].replace("[1, 2]", "[7]") });
  await page().toContain(`<li>7 ${samples.pairsOutput}</li>`);
}, 600_000);

test("Turbopack's cache on disk notices forcomp's options and version, and text stays text", () => {
  const cached = (options: object) => ({
    "next.config.js": config
      .replace("experimental: {", "$& turbopackFileSystemCacheForBuild: true,")
      .replace("/forcomp/", "/forcomp|#prelude/")
      .replace(
        '["forcomp/loader"]',
        JSON.stringify(["./note.cjs", { loader: "forcomp/loader", options }]),
      ),
  });
  const project = new Project(
    {
      ...samples.prelude,
      ...cached({}),
      "note.cjs":
        'module.exports = (text) => (require("fs").writeFileSync("built-anew", ""), text);',
      "src/sample.js": samples.pairs,
      "app/route.js": `import "../src/main";
import text from "../src/sample.js" with { type: "text" };
console.log(JSON.stringify(text));
export const GET = () => new Response();`,
    },
    { name: "site" },
  )
    .copy("next")
    .install();
  const isBuiltAnew = () => {
    rmSync(project.path("built-anew"), { force: true });
    const printed = project.succeed(...build);
    expect(printed).toContain(`\n${samples.pairsOutput}\n`);
    expect(printed).toContain(JSON.stringify(samples.pairs));
    return existsSync(project.path("built-anew"));
  };
  expect(project.fail(...build)).toContain("without being compiled");
  project.write(cached({ sources: ["#prelude"] }));
  expect([isBuiltAnew(), isBuiltAnew()]).toEqual([true, false]);
  project.upgrade();
  expect(isBuiltAnew()).toBe(true);
}, 600_000);

test.each(["--turbopack", "--webpack"])(
  "`next build %s` compiles server and client components, with right maps and errors",
  (flag) => {
    const project = new Project(site, { name: "site" }).copy("next");
    const how = { timeout: 280_000 };
    const built = project.run([...build, flag], how);
    expect(built.status, built.output).toBe(0);
    const items = [1, 2].map((n) => `<li>${n} ${samples.pairsOutput}</li>`).join("");
    expect(project.read(".next/server/app/index.html")).toContain(items);
    samples.expectOwnPlaces(traced(project, built.output));

    project.write({ "src/main.ts": samples.refused });
    expect(project.run([...build, flag], how).output).toMatch(samples.refusals);
  },
  600_000,
);
