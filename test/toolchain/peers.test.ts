// The versions that the manual gives as the oldest, which package.json leaves open.
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pageOf } from "./manual.js";
import { npm, tarball } from "./package.js";
import { cli, Project } from "./project.js";
import { toolchain } from "./tools.js";

const libraries = [
  {
    name: "Effect",
    printed: "12 [ 'closed' ]",
    main: `import { Effect } from "effect";
import { For } from "forcomp";
import { effect } from "forcomp/effect";
const log: string[] = [];
const run: Effect.Effect<number, "no"> = For(effect, function* ($) {
  let sum = yield* Effect.succeed(1);
  try {
    for (const n of [2, 3]) sum += yield* $(Effect.sync(() => n));
    yield* Effect.sync(() => {
      throw new Error("thrown");
    });
  } catch {
    sum *= 2;
  } finally {
    yield* Effect.sync(() => log.push("closed"));
  }
  if (sum < 0) return yield* Effect.fail("no" as const);
  return sum;
});
console.log(await Effect.runPromise(run), log);`,
  },
  {
    name: "neverthrow",
    printed: "2 odd",
    main: `import { For } from "forcomp";
import { result, resultAsync } from "forcomp/neverthrow";
import { err, ok, okAsync, type Result, type ResultAsync } from "neverthrow";
const half = (n: number): Result<number, "odd"> => (n % 2 ? err("odd") : ok(n / 2));
function* helper(n: number) {
  return yield* half(n);
}
const a: Result<number, "odd"> = For(result, function* () {
  return yield* half(yield* helper(8));
});
const b: ResultAsync<number, "odd"> = For(resultAsync, async function* () {
  return (yield* okAsync(1)) + (yield* half(1));
});
console.log(a.unwrapOr(0), await b.unwrapOr("odd"));`,
  },
  {
    name: "RxJS",
    printed: "1\n3",
    main: `import { For, guard } from "forcomp";
import { observable } from "forcomp/rxjs";
import { type Observable, of, throwError } from "rxjs";
const o: Observable<number> = For(observable, function* ($) {
  const n = yield* $(of(1, 2, 3));
  guard(n !== 2);
  try {
    yield* $(throwError(() => n));
  } catch (e) {
    return e as number;
  }
  return 0;
});
o.subscribe(console.log);`,
  },
  {
    name: "fp-ts",
    printed: "{ _tag: 'Some', value: 2 } { _tag: 'Right', right: 2 }",
    main: `import { For, guard } from "forcomp";
import { fromMonad } from "forcomp/fp-ts";
import * as O from "fp-ts/lib/Option.js";
import * as E from "fp-ts/lib/Either.js";
const o: O.Option<number> = For(fromMonad(O.option), function* ($) {
  const n = yield* $(O.some(1));
  guard(n > 0);
  return n + 1;
});
const e: E.Either<string, number> = For(fromMonad(E.either), function* ($) {
  return 1 + (yield* $(E.right<string, number>(1)));
});
console.log(o, e);`,
  },
];

test.each(libraries)(
  "the dialect of $name works on the manual's oldest version",
  ({ name, main, printed }) => {
    const own = name.toLowerCase();
    const project = new Project({ "main.ts": main }).install(`oldest:${own}`);
    const { version } = JSON.parse(project.read(`node_modules/${own}/package.json`));
    expect(pageOf("dialects.md")).toContain(`${name} ${version}`);

    project.succeed(cli, "main.ts", "--out-dir", "dist");
    expect(project.succeed("dist/main.js")).toBe(printed);
    // Before 7.5.5, the `exports` of RxJS hide its own types.
    if (name === "RxJS") return;
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
    project.succeed(join(toolchain("ts7"), "typescript/bin/tsc"), ...flags, "main.ts");
  },
);

test("forcomp installs beside libraries that are too old for their dialects", () => {
  const dependencies = { neverthrow: "7.2.0", rxjs: "6.6.7" };
  const project = new Project({ "package.json": { dependencies } }, { parent: tmpdir() });
  npm(project.root, "install", tarball);
  expect(JSON.parse(project.read("node_modules/rxjs/package.json")).version).toBe("6.6.7");
  expect(project.succeed("-p", 'typeof require("forcomp").For')).toBe("function");
});
