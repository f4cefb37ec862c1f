import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { grade, reordered } from "./coverage.js";
import { setUpBlock } from "./manual.js";
import { installation } from "./package.js";
import { Project } from "./project.js";
import * as samples from "./samples.js";
import { node22, node24 } from "./tools.js";

const { pairsOutput, printedPairs } = samples;
const [, ...command] = setUpBlock("node --import").trim().split(" ");
const register = command.slice(0, -1);

test.each(["module", "commonjs", undefined])(
  "runs a package of type %s, with right stack traces",
  (type) => {
    const project = new Project({ "package.json": { type }, ...samples.appAndSteps });
    const { status, stdout, stderr } = project.run(command);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    samples.expectAppAndSteps(stdout);
  },
);

test("runs every kind of file, from ES modules and from CommonJS", () => {
  const project = new Project({
    "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h" } },
    "src/a.mts": printedPairs,
    "src/b.cts": `${printedPairs}require("./c.cjs");\nrequire("./d.cjs");\nrequire("./e");`,
    "src/c.cts": printedPairs,
    "src/d.cjs": samples.commonJsPairs,
    "src/e/index.ts": printedPairs,
    "src/f.js": printedPairs,
    "src/g.tsx": samples.jsx,
    "src/main.ts": ["a.mjs", "b.cts", "f.js", "g"]
      .map((name) => `await import("./${name}");`)
      .join("\n"),
  });
  const expected = [...Array(6).fill(pairsOutput), samples.jsxOutput];
  expect(project.succeed(...command).split("\n")).toEqual(expected);
});

test("an ES module imports names from CommonJS", () => {
  const main = 'import { pairs } from "./pairs.cjs";\nconsole.log(pairs);';
  const project = new Project({ "src/pairs.cts": samples.pairs, "src/main.ts": main });
  expect(project.succeed(...command)).toBe(pairsOutput);
});

test("a refused file does not run, and its errors have their places", () => {
  const output = new Project({ "a.ts": `${samples.refused}console.log("it", "ran");` }).fail(
    ...register,
    "a.ts",
  );
  expect(output).toMatch(/a\.ts:7:1 - error FC1008[^]*7 \| guard[^]*a\.ts:8:22 - error FC1007/);
  expect(output).not.toContain("it ran");
});

test("a CommonJS program is the main module, may start with a shebang, and requires an ES module", () => {
  const main = `#!/usr/bin/env node
import { array } from "forcomp/dialects";
console.log(require.main === module, array.of(1), require("./data.json"));`;
  const project = new Project({ "a.cts": main, "data.json": [2] });
  expect(project.succeed(...register, "a.cts")).toBe("true [ 1 ] [ 2 ]");
});

test("a CommonJS package imports without extensions, and imports dialects", () => {
  const project = new Project({
    "package.json": { type: "commonjs" },
    "src/a.ts": 'import { ok } from "neverthrow";\nexport const a = ok(1);',
    "src/only.mjs": "export const two = 2;",
    "src/main.ts": `import { For } from "forcomp";
import { result } from "forcomp/neverthrow";
import { a } from "./a";
import { two } from "./only.mjs";
console.log(For(result, function* () { return two + (yield* a); }).unwrapOr(0));
console.log(require.resolve("./a").endsWith("a.ts"), require.cache[__filename] === module);`,
  });
  // The dialect must find the same neverthrow as the project does.
  const own = "node_modules/forcomp";
  cpSync(join(installation, own), project.path(own), { recursive: true });
  expect(project.use("neverthrow").succeed(...command)).toBe("3\ntrue true");
});

describe.each(["module", "commonjs"])("in a package of type %s", (type) => {
  const named = (name: string) => `const name: string = "${name}";\nconsole.log(name);`;
  const importing = (...specifiers: string[]) =>
    specifiers.map((specifier) => `import "${specifier}";`).join("\n");

  test("`imports`, `exports` and `main` lead to sources", () => {
    const project = new Project({
      "package.json": {
        type,
        name: "self",
        exports: { "./own": "./src/own.js" },
        imports: { "#lib": "./src/lib.js", "#any/*": "./src/any/*", "#out/*": "./dist/*.js" },
      },
      "tsconfig.json": { compilerOptions: { rootDir: "src", outDir: "dist" } },
      "src/main.ts": importing(
        "#lib",
        "#any/a.js",
        "#any/b",
        "#any/c",
        "#out/new",
        "#out/stale",
        "self/own",
        "linked",
        "linked/deep.js",
      ),
      ...Object.fromEntries(
        ["lib", "any/a", "any/b", "any/c/index", "new", "stale", "own"].map((name) => [
          `src/${name}.ts`,
          named(name),
        ]),
      ),
      "dist/stale.js": 'console.log("an old build");',
      "linked/package.json": { type, main: "entry.js" },
      "linked/entry.ts": named("entry"),
      "linked/deep.ts": named("deep"),
    });
    project.link("node_modules/linked", project.path("linked"));
    expect(project.succeed(...command).replaceAll("\n", " ")).toBe(
      "lib any/a any/b any/c/index new stale own entry deep",
    );
  });

  test("folders, dotted names and absolute paths lead to sources", () => {
    const project = new Project({
      "package.json": { type },
      "src/a/b/one.ts": importing(".", "..", "../../c/", "../../user.service", "../../view"),
      "src/a/b/index.ts": named("."),
      "src/a/index.ts": named(".."),
      "src/c/index.tsx": named("c/"),
      "src/c.ts": named("not c/"),
      "src/user.service.ts": named("dotted"),
      "src/view.jsx": 'console.log("jsx");',
      "src/far.ts": named("absolute"),
      "src/both.js": 'console.log("the file that exists");',
      "src/both.ts": named("its source"),
    });
    project.write({
      "src/main.ts": importing("./a/b/one", project.path("src/far.js"), "./both.js"),
    });
    expect(project.succeed(...register, "src/main").replaceAll("\n", " ")).toBe(
      ". .. c/ dotted jsx absolute the file that exists",
    );
  });

  test.each(["./gone.js", "#gone", "gone"])("%s, which is missing, has Node's error", (name) => {
    const project = new Project({
      "package.json": { type, imports: { "#gone": "./gone.js" } },
      "src/main.ts": importing(name),
    });
    expect(project.fail(...command)).toMatch(/Cannot find (module|package) '.*gone(\.js)?'/);
  });
});

test("a query makes a module anew", () => {
  const main = 'import "./a.js?one";\nimport "./a.js?two";';
  const project = new Project({ "src/main.ts": main, "src/a.ts": "console.log(import.meta.url);" });
  expect(project.succeed(...command)).toMatch(/a\.ts\?one\n.*a\.ts\?two$/);
});

test("an ES module imports the names behind a CommonJS `export *`", () => {
  const project = new Project({
    "src/main.ts": `import { a, b, c, d } from "./lib/index.js";
import { e } from "./lib/plain.cjs";
console.log(a, b, c, d, e);`,
    "src/lib/package.json": { type: "commonjs" },
    "src/lib/index.ts": 'export * from "./a.js";\nexport * from "./deep";',
    "src/lib/a.ts": 'export const a: number = 1;\nexport * from "./index.js";',
    "src/lib/deep/index.ts": 'export const b = 2;\nexport * from "./c";\nexport * from "dep";',
    "src/lib/deep/c.js": "exports.c = 3;",
    "node_modules/dep/index.js": "exports.d = 4;",
    "src/lib/plain.cjs": 'module.exports = require("./e");',
    "src/lib/e.ts": "export const e: number = 5;",
  });
  expect(project.succeed(...command)).toBe("1 2 3 4 5");
});

test.each([
  ["console.log(import.meta.url.length > 0);"],
  ["console.log(await true);\nexport {};"],
  ["for await (const value of [true]) console.log(value);"],
])("what cannot be CommonJS stays an ES module: %s", (main) => {
  const tsconfig = { compilerOptions: { module: "NodeNext" } };
  const project = new Project({
    "package.json": {},
    "tsconfig.json": tsconfig,
    "src/main.ts": main,
  });
  expect(project.succeed(...command)).toBe("true");
});

test.each(["module", "commonjs"])("runs under tsx, in a package of type %s", (type) => {
  const project = new Project({
    ...samples.appAndSteps,
    "package.json": { type },
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    "src/app.ts": samples.appAndSteps["src/app.ts"].replace("./prices.js", "@/prices"),
  }).use("tsx:tsx");
  const [, ...args] = setUpBlock("tsx --import").trim().split(" ");
  samples.expectAppAndSteps(project.succeed("node_modules/tsx/dist/cli.mjs", ...args));
});

test("a file that is required anew is read anew", () => {
  const main = `console.log(require("./a").n);
require("node:fs").writeFileSync(require.resolve("./a"), "export const n: number = 2;");
delete require.cache[require.resolve("./a")];
console.log(require("./a").n);`;
  const files = { "src/main.ts": main, "src/a.ts": "export const n: number = 1;" };
  const project = new Project({ "package.json": { type: "commonjs" }, ...files });
  expect(project.succeed(...command)).toBe("1\n2");
});

describe.each([
  [22, node22],
  [24, node24],
])("the coverage of Node %i's test runner", (_, node) => {
  const files = {
    "src/grade.ts": grade,
    "src/reordered.ts": reordered,
    "src/whole.ts": `interface First {}
export function twice(n: number): number {
  using _nothing = null;
  return 2 * n;
}
export const four = twice(2);
interface Last {
  n: number;
}
`,
    "src/part.ts": `function unused(): void {
  console.log("never");
}
export const one: number = 1;`,
    "src/script.js": `#!/usr/bin/env node\n${samples.pairs}`,
    "src/main.test.ts": `import "./whole.js";
import "./part.js";
import "./reordered.js";
import "./script.js";
import { grade } from "./grade.js";
grade([50, -1]);`,
  };
  const flags = ["--enable-source-maps", "--experimental-test-coverage", "--test-reporter=lcov"];
  const covered = (project: Project, ...args: string[]) => {
    const { status, stdout, output } = project.command(node, [...flags, "--test", ...args]);
    expect(status, output).toBe(0);
    return (name: string) => stdout.split("SF:").find((part) => part.startsWith(`src/${name}\n`));
  };
  const missed = (lcov: string) => lcov.match(/(?<=^DA:)\d+(?=,0$)/gm) ?? [];

  test.each(["module", "commonjs"])(
    "marks only what did not run, in a package of type %s",
    (type) => {
      const project = new Project({ ...files, "package.json": { type } });
      if (type === "commonjs") project.write({ "src/script.js": samples.commonJsPairs });
      const lcovOf = covered(project, ...register, "src/main.test.ts");
      expect(missed(lcovOf("whole.ts"))).toEqual([]);
      // TypeScript's helpers for `using` are no functions of the file's.
      expect(lcovOf("whole.ts")).toContain("FNF:1\nFNH:1\n");
      expect(missed(lcovOf("script.js"))).toEqual([]);
      expect(missed(lcovOf("part.ts"))).toEqual(["1", "2", "3"]);
      for (const name of ["grade.ts", "reordered.ts"]) {
        const lines = files[`src/${name}`].split("\n");
        // Node counts the brace that closes a block with that block.
        const reported = missed(lcovOf(name)).map((line) => lines[Number(line) - 1]);
        const code = reported.filter((line) => line.trim() !== "}");
        expect(code).toEqual(lines.filter((line) => line.endsWith("// never")));
      }
    },
  );

  test("leaves stack traces right", () => {
    const project = new Project({ "src/main.ts": samples.steps });
    const env = { NODE_V8_COVERAGE: project.path("coverage") };
    samples.expectOwnPlaces(project.command(node, command, { env }).stdout.trim());
  });

  test("counts the top level of what the command has written", () => {
    const project = new Project({ "src/main.ts": "const n: number = 1;\nconsole.log(n);\n" });
    expect(project.forcomp("src", "--out-dir", "dist", "--source-map").status).toBe(0);
    expect(covered(project, "dist/main.js")("main.ts")).toContain("DA:1,1\nDA:2,1\n");
  });
});

describe("beside other loaders", () => {
  const edit = (text: string) => `String(${text}).replaceAll("@@", "edited")`;
  const marked = 'console.log("@@" as string);\n';
  const files = {
    "src/a.ts": `enum Unstrippable {}\n${marked}`,
    "src/b.tsx": marked,
    "src/c.ts": printedPairs.replace('"b"', '"@@"'),
    "src/main.ts": 'import "./a.js";\nimport "./b.js";\nimport "./c.js";',
  };
  const expected = "edited\nedited\n1a,1edited,2a,2edited";

  test("mock.module replaces a file of any kind", () => {
    const names = ["a.ts", "b.cts", "c.js", "d.tsx", "pairs.ts"];
    const project = new Project({
      ...Object.fromEntries(names.map((name) => [`src/${name}`, 'export const pairs = "real";'])),
      "src/pairs.ts": samples.pairs,
      "src/main.ts": `import { mock } from "node:test";
for (const name of ${JSON.stringify(names)}) {
  mock.module(\`./\${name}\`, { namedExports: { pairs: "mock" } });
  console.log((await import(\`./\${name}\`)).pairs);
}`,
    });
    const printed = project.succeed("--experimental-test-module-mocks", ...command);
    expect(printed.split("\n")).toEqual(names.map(() => "mock"));
  });

  test("an edit by a loader from `register` is kept, whichever comes first", () => {
    const project = new Project({
      ...files,
      "other.js":
        'import { register } from "node:module";\nregister("./hooks.js", import.meta.url);',
      "hooks.js": `export async function load(url, context, next) {
  const loaded = await next(url, context);
  return url.includes("/src/") ? { ...loaded, source: ${edit("loaded.source")} } : loaded;
}`,
    });
    expect(project.succeed("--import", "./other.js", ...command)).toBe(expected);
    expect(project.succeed(...register, "--import", "./other.js", "src/main.ts")).toBe(expected);
  });

  test("an edit by a hook of `require` is kept", () => {
    const project = new Project({
      ...files,
      "package.json": { type: "commonjs" },
      "other.js": `const { extensions } = require;
const { registerHooks } = require("node:module");
const load = extensions[".js"];
if (registerHooks) registerHooks({
  load(url, context, next) {
    const loaded = next(url, context);
    return /src.[abc]\\.ts/.test(url) ? { ...loaded, source: ${edit("loaded.source")} } : loaded;
  },
});
else extensions[".js"] = (module, file) => {
  const run = module._compile.bind(module);
  if (file.includes("/src/")) module._compile = (text, ...rest) => run(${edit("text")}, ...rest);
  load(module, file);
};`,
    });
    expect(project.succeed("--require", "./other.js", ...command)).toBe(expected);
  });
});
