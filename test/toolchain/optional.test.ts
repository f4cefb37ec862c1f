// A service on `Cases` runs with no plugin, and when it is compiled it needs no package.
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { npm, tarball } from "./package.js";
import { Project } from "./project.js";
import { toolchain } from "./tools.js";

const service = `import { type Cases, For, type Kind } from "forcomp";

type Outcome<A, E> = { ok: true; value: A } | { ok: false; error: E };
const ok = <A>(value: A): Outcome<A, never> => ({ ok: true, value });
const err = <E>(error: E): Outcome<never, E> => ({ ok: false, error });
interface OutcomeKind extends Kind {
  type: Outcome<this["value"], this["error"]>;
}
const outcome: Cases<OutcomeKind> = {
  of: ok, isOk: (m) => m.ok, value: (m) => m.value, fail: err, error: (m) => m.error,
};

const required = (text: string) => (text ? ok(text) : err("Missing"));

class Shop {
  #prices = new Map([["tea", 3]]);
  closed = 0;

  priceOf(item: string) {
    return For.direct(outcome, function* ($) {
      return this.#prices.get(item) ?? (yield* $(err(item)));
    }, this);
  }

  bill(name: string, items: string[]) {
    return For.direct(outcome, async function* ($) {
      try {
        const form = yield* $.validate({ name: required(name) });
        const prices = yield* $.all(items, async (item) => $(this.priceOf(item), String));
        return \`\${form.name} pays \${prices.reduce((a, b) => a + b)}\`;
      } finally {
        this.closed += await Promise.resolve(1);
      }
    }, this);
  }
}

export async function report() {
  const shop = new Shop();
  const bills = [shop.bill("Ada", ["tea", "tea"]), shop.bill("Bo", ["rum"]), shop.bill("", [])];
  const results = await Promise.all(bills);
  return JSON.stringify([...results.map((m) => (m.ok ? m.value : m.error)), shop.closed > 0]);
}
`;

const REPORT = '["Ada pays 6","rum",{"name":"Missing"},true]';

const files = {
  "src/service.ts": service,
  "src/main.ts": 'import { report } from "./service.ts";\nconsole.log(await report());\n',
};

test.each([
  ["Node 24", join(toolchain("node24"), ".bin/node"), []],
  ["tsx", join(toolchain("tsx"), ".bin/tsx"), []],
  ["Deno", join(toolchain("deno"), ".bin/deno"), ["run", "--node-modules-dir=manual"]],
  ["Bun", join(toolchain("bun1.4"), ".bin/bun"), []],
])("with no plugin, it runs in %s", (_, command, flags) => {
  const manifest = { type: "module", dependencies: { forcomp: "*" } };
  const project = new Project({ ...files, "package.json": manifest }).install();
  const env = { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: project.path(".deno") };
  const { stdout, output } = project.command(command, [...flags, "src/main.ts"], { env });
  expect(stdout.trim(), output).toBe(REPORT);
});

test("with no plugin, it runs in a vitest that has no configuration", () => {
  const project = new Project({
    ...files,
    "src/service.test.ts": `import { expect, test } from "vitest";
      import { report } from "./service.ts";
      test("report", async () => expect(await report()).toBe(${JSON.stringify(REPORT)}));`,
  }).use("vitest");
  expect(project.succeed("node_modules/vitest/vitest.mjs", "run")).toMatch(/Tests.*1 passed/);
});

test("a compiled bundle holds nothing of the driver", async () => {
  const project = new Project({
    "src/service.ts": `${service}\nexport { defineDialect } from "forcomp";`,
  });
  const modules = async (entry) => {
    const options = { bundle: true, write: false, metafile: true, format: "esm" } as const;
    const { metafile } = await build({ ...options, entryPoints: [project.path(entry)] });
    return Object.keys(Object.values(metafile.outputs)[0].inputs).join();
  };
  expect(project.forcomp("src", "--out-dir", "dist").status).toBe(0);
  expect(await modules("src/service.ts")).toContain("runtime/uncompiled/");
  expect(await modules("dist/service.js")).not.toContain("runtime/uncompiled/");
});

const tsconfig = (plugin) => ({
  compilerOptions: {
    target: "ES2022",
    module: "NodeNext",
    strict: true,
    rootDir: "src",
    outDir: "dist",
    rewriteRelativeImportExtensions: true,
    plugins: [{ transform: "forcomp/transformer", ...plugin }],
  },
});

const viteConfig = `import forcomp from "forcomp/vite";
export default { plugins: [forcomp({ inlineHelpers: true })], build: { ssr: "src/main.ts" } };`;

test.each([
  ["the flag", {}, ["node_modules/.bin/forcomp", "src", "--out-dir", "dist", "--inline-helpers"]],
  ["tspc", { inlineHelpers: true }, [join(toolchain("ts6"), ".bin/tspc")]],
  ["Vite", {}, [join(toolchain("vite7"), ".bin/vite"), "build"]],
])(
  "with helpers inlined by %s, it runs after an install that omits forcomp",
  (_, plugin, command) => {
    const project = new Project(
      { ...files, "tsconfig.json": tsconfig(plugin), "vite.config.js": viteConfig },
      { parent: tmpdir() },
    );
    npm(project.root, "install", "--save-dev", tarball);
    project.succeed(...command);
    npm(project.root, "ci", "--omit=dev");
    expect(existsSync(project.path("node_modules/forcomp"))).toBe(false);
    expect(project.succeed("dist/main.js")).toBe(REPORT);
  },
);
