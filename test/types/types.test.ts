import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { THOROUGH } from "../thorough.ts";
import { checkers, reportedErrors, root, scratchFolder, tsc } from "./checker.js";

function expectedErrors(files) {
  return files.flatMap((file) =>
    readFileSync(join(root, file), "utf8")
      .split("\n")
      .flatMap((line, index) => {
        const words = /^\s*\/\/ error: (.*)/.exec(line)?.[1];
        if (!words) return [];
        return { place: `${file}:${index + 2}`, message: expect.stringContaining(words) };
      }),
  );
}

const scratch = scratchFolder("types");

/**
 * The cases in a project that has the package installed and emits declarations. Only there is a type
 * that the package does not export impossible to name.
 */
function consumer() {
  const folder = join(scratch, "consumer");
  for (const name of ["dist", "package.json"]) {
    cpSync(join(root, name), join(folder, "node_modules/forcomp", name), { recursive: true });
  }
  cpSync(join(root, "test/types/cases"), join(folder, "cases"), { recursive: true });
  const config = {
    extends: join(root, "test/types/tsconfig.json"),
    compilerOptions: { noEmit: false, declaration: true, rootDir: "cases", outDir: "out" },
    include: ["cases"],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }));
  const names = readdirSync(join(folder, "cases")).sort();
  return { folder, cases: names.map((name) => relative(root, join(folder, "cases", name))) };
}

const { folder, cases } = consumer();

/** Three comprehensions of `binds` binds each, where every bind has types of its own. */
function longBodies(binds) {
  const each = (line) => Array.from({ length: binds }, (_, n) => line(n)).join("\n");
  const body = (name) => `function* ($) {
    ${each((n) => `const v${n} = yield* $(${name}${n});`)}
    return [${each((n) => `v${n}.v${n},`)}];
  }`;
  return `
    import { For } from "forcomp";
    import { effect } from "forcomp/effect";
    import { result } from "forcomp/neverthrow";
    import type { Effect } from "effect/Effect";
    import type { Result } from "neverthrow";
    import type { Either } from "../../test/types/cases/support.js";
    ${each(
      (n) => `
      declare const either${n}: Either<{ e: ${n} }, { v${n}: number }>;
      declare const result${n}: Result<{ v${n}: number }, { e: ${n} }>;
      declare const effect${n}: Effect<{ v${n}: number }, { e: ${n} }, { r: ${n} }>;`,
    )}
    export const a: Either<{ e: number }, number[]> = For(${body("either")});
    export const b: Result<number[], { e: number }> = For(result, ${body("result")});
    export const c: Effect<number[], { e: number }, { r: number }> = For(effect, ${body("effect")});`;
}

async function instantiations(version, binds) {
  const name = `${version}-${binds}`;
  const config = { extends: "../../test/types/tsconfig.json", include: [`${name}.ts`] };
  writeFileSync(join(scratch, `${name}.ts`), longBodies(binds));
  writeFileSync(join(scratch, `${name}.json`), JSON.stringify(config));
  const output = await tsc(version, "-p", join(scratch, `${name}.json`), "--extendedDiagnostics");
  expect(output).not.toContain("error TS");
  return Number(/Instantiations:\s+(\d+)/.exec(output)[1]);
}

describe.each(Object.keys(checkers))("TypeScript %s", (version) => {
  test("is the version that it is named for", async () => {
    expect(await tsc(version, "--version")).toContain(`Version ${version}.`);
  });

  test("infers exact types, and reports the expected errors and no others", async () => {
    const output = await tsc(version, "-p", folder);
    expect(reportedErrors(output)).toEqual(expectedErrors(cases));
    const declared = readFileSync(join(folder, "out/failures.d.ts"), "utf8");
    const direct = readFileSync(join(folder, "out/direct.d.ts"), "utf8");
    expect(direct.match(/Gone \| Busy|Busy \| Gone/g)).toHaveLength(2);
    for (const name of ["inResult", "inAsyncBody", "inMethodForm", "withUnit"]) {
      expect(declared).toMatch(new RegExp(`const ${name}: .*(Gone \\| Busy|Busy \\| Gone)`));
    }
  });

  // TypeScript 7 checks many times faster than the others.
  const slowTest = test.runIf(THOROUGH || version === "7");

  slowTest("checks the effect dialect and its source against Effect 3", async () => {
    const output = await tsc(version, "-p", "test/types/tsconfig.effect3.json", "--listFiles");
    expect(output).toContain("node_modules/effect3/");
    expect(output).not.toContain("node_modules/effect/");
    const errors = reportedErrors(output).filter(({ message }) => message.includes("error TS"));
    expect(errors).toEqual(expectedErrors(["test/types/cases/effect.ts"]));
  });

  slowTest("does a bounded amount of work for each of 50 binds", async () => {
    const [few, fifty] = await Promise.all([5, 50].map((binds) => instantiations(version, binds)));
    expect((fifty - few) / (45 * 3)).toBeLessThan(1_000);
  });
});
