// An input that another tool has written, with a source map of its own.
import { describe, expect, test } from "vitest";
import { cli, Project } from "../toolchain/project.js";
import * as samples from "../toolchain/samples.js";
import { tsc } from "../toolchain/tools.js";

const links = (text: string) => text.match(/sourceMappingURL=/g)?.length ?? 0;

describe.each(["--sourceMap", "--inlineSourceMap"])("after tsc %s", (flag) => {
  function built(): Project {
    const project = new Project({ "the src/main.ts": samples.steps });
    const flags = `${flag} --noCheck --noResolve --target es2022 --outDir built/js`;
    project.succeed(tsc, "the src/main.ts", ...flags.split(" "));
    return project;
  }

  test("the loader leads to the first source", () => {
    samples.expectOwnPlaces(built().succeed("--import", "forcomp/register", "built/js/main.js"));
  });

  test("the command writes one link, which leads to the first source", () => {
    const project = built();
    for (const more of [[], ["--keep-types"]]) {
      project.succeed(cli, "built/js", "--out-dir", "dist", "--source-map", ...more);
      expect(links(project.read("dist/main.js"))).toBe(1);
      expect(JSON.parse(project.read("dist/main.js.map")).sources).toEqual([
        "../the%20src/main.ts",
      ]);
      samples.expectOwnPlaces(project.succeed("--enable-source-maps", "dist/main.js"));
      expect(links(project.succeed(cli, "built/js/main.js", ...more))).toBe(0);
    }
    project.write({ "out.js": project.succeed(cli, "built/js/main.js", "--source-map") });
    samples.expectOwnPlaces(project.succeed("--enable-source-maps", "out.js"));
  });
});

test("a file without comprehensions keeps its map too, with its sourceRoot", () => {
  const map = { version: 3, sourceRoot: "../first", sources: ["a.coffee"], mappings: "AAIA" };
  const project = new Project({
    "src/a.js": "f();\r\n/*# sourceMappingURL=a.map */\r\n//# debugId=1\r\n",
    "src/a.map": map,
  });
  project.succeed(cli, "src", "--out-dir", "dist", "--source-map", "--keep-types");
  expect(links(project.read("dist/a.js"))).toBe(1);
  const { sources, mappings } = JSON.parse(project.read("dist/a.js.map"));
  expect([sources, mappings.slice(0, 4)]).toEqual([["../first/a.coffee"], "AAIA"]);
});

test.each([
  ["missing", {}],
  ["not JSON", { "a.map": "{" }],
  ["at odds with itself", { "a.map": { version: 3, sources: [], mappings: "ACAA;ACAA;ACAA" } }],
])("a map that is %s counts as none", (_, files) => {
  const project = new Project({ "a.js": `${samples.pairs}//# sourceMappingURL=a.map`, ...files });
  project.succeed(cli, "a.js", "--out-dir", "dist", "--source-map");
  expect(links(project.read("dist/a.js"))).toBe(1);
  expect(JSON.parse(project.read("dist/a.js.map")).sources).toEqual(["../a.js"]);
});

test.each([
  "console.log(`\n//# sourceMappingURL=a.map\n`.trim());",
  'console.log("//# sourceMappingURL=a.map");',
])("a link in a string stays: %j", (text) => {
  const project = new Project({ "a.ts": text });
  project.succeed(cli, "a.ts", "--out-dir", "dist", "--source-map");
  expect(project.succeed("dist/a.js")).toBe("//# sourceMappingURL=a.map");
});
