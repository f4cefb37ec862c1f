import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");

/** Bundles one export of the built package. Other packages are left as imports. */
async function bundle(name, entry) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${name} } from "${entry}";`, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    external: ["effect", "fp-ts", "neverthrow", "rxjs"],
    metafile: true,
    write: false,
  });
  // What Node would load, whether or not a bundler keeps it.
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  const libraries = imports.filter(({ external }) => external).map(({ path }) => path);
  return { code: outputFiles[0].text, libraries, files: Object.keys(metafile.inputs) };
}

const dialects = [
  ["array", "forcomp/dialects"],
  ["iterable", "forcomp/dialects"],
  ["asyncIterable", "forcomp/dialects"],
  ["promise", "forcomp/dialects"],
  ["nullable", "forcomp/dialects"],
  ["fantasyLand", "forcomp/dialects"],
  ["shortCircuit", "forcomp/dialects"],
  ["eventually", "forcomp/dialects"],
  ["result", "forcomp/neverthrow", "neverthrow"],
  ["resultAsync", "forcomp/neverthrow", "neverthrow"],
  ["effect", "forcomp/effect", "effect/Effect"],
  ["fromMonad", "forcomp/fp-ts"],
  ["observable", "forcomp/rxjs", "rxjs"],
];

test.for(dialects)("%s loads only its own library, and bundles alone", async (row) => {
  const [name, entry, ...library] = row;
  const { code, libraries, files } = await bundle(name, entry);
  expect(new Set(libraries)).toEqual(new Set(library));
  expect(files.filter((file) => !/^dist\/(dialects|runtime)\//.test(file))).toEqual(["<stdin>"]);
  const declares = (other) => new RegExp(`^(var|function) ${other}\\b`, "m").test(code);
  expect(dialects.map(([other]) => other).filter(declares)).toEqual([name]);
});

test("the main entry point loads only helpers, and defineDialect bundles without them or For", async () => {
  const { code, files, libraries } = await bundle("defineDialect", "forcomp");
  const others = [...files, ...libraries].filter((file) => !file.startsWith("dist/runtime/"));
  expect(others).toEqual(["dist/index.js", "<stdin>"]);
  expect(code).not.toContain("without being compiled");
  expect(code).not.toContain("dist/runtime/");
});

test.for(["For", "guard"])("%s, run uncompiled, says how to set up a plugin", async (name) => {
  const tag = (await import("../../dist/index.js"))[name];
  expect(() => tag(true)).toThrow(`${name}() ran without being compiled`);
  expect(() => tag(true)).toThrow(
    /forcomp\/vite.*forcomp\/transformer.*forcomp\/register.*"sources"/,
  );
});
