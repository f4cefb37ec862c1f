// Puts each definition of docs/libraries.md to work, with the real package and its own constructors.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { checkers, root, scratchFolder } from "../types/checker.js";
import { place, runProblems, staticProblems, typeErrors, withGuideFiles } from "./harness.js";

const common = { dialect: "result", type: "L.Result<A, E>" };
const libraries = {
  outcome: {
    from: "./outcome.js",
    dialect: "outcome",
    type: "L.Outcome<A, E>",
    ok: "({ ok: true, value })",
    err: "({ ok: false, error })",
  },
  "true-myth": { from: "true-myth/result", ok: "L.ok(value)", err: "L.err(error)" },
  "ts-results-es": { ok: "L.Ok(value)", err: "L.Err(error)" },
  "better-result": { ok: "L.Result.ok(value)", err: "L.Result.err(error)" },
  "typescript-result": { ok: "L.Result.ok(value)", err: "L.Result.error(error)" },
  oxide: { from: "oxide.ts", ok: "L.Ok(value)", err: "L.Err(error)" },
  boxed: { from: "@bloodyowl/boxed", ok: "L.Result.Ok(value)", err: "L.Result.Error(error)" },
  purify: {
    from: "purify-ts",
    dialect: "either",
    type: "L.Either<E, A>",
    ok: "L.Right(value)",
    err: "L.Left(error)",
  },
};

function prelude(from, type, ok, err) {
  const make = (params, value, result, made) => `(${params}): R<${value}, ${result}> => ${made}`;
  return `import { For } from "forcomp";
import * as L from "${from}";
import type { typeOf as TypeOf } from "../../test/types/cases/support.js";

type R<A, E> = ${type};
const typeOf: typeof TypeOf = () => ({ is() {} });
const good = ${make("value: number", "number", '"Odd"', ok)};
const fail = ${make('error: "Odd"', "number", '"Odd"', err)};
const text = ${make("value: string", "string", '"Long"', ok)};
const odd = fail("Odd");
const half = (n: number) => (n % 2 === 0 ? good(n / 2) : odd);
const log: unknown[] = [];
const boom = new Error("boom");
`;
}

/** With the definition of the manual. */
function usage([name, library]) {
  const { from = name, dialect, type, ok, err } = { ...common, ...library };
  return `
\`\`\`ts file=use-${name}.ts
import { ${dialect} as cases } from "./${name}.js";
${prelude(from, type, ok, err)}
const label = (n: number) =>
  For.direct(cases, function* ($) {
    try {
      const part = yield* $(half(n));
      typeOf(part).is<number>();
      if (part === 0) throw boom;
      return yield* $(text(String(part)));
    } catch (error) {
      return error === boom ? "thrown" : "wrapped";
    } finally {
      log.push(n);
    }
  });
typeOf(label(4)).is<R<string, "Odd" | "Long">>();
[label(4), label(3), label(0)]; // => [text("2"), odd, text("thrown")]
log; // => [4, 4, 3, 0]

const later = (n: number) =>
  For.direct(cases, async function* ($) {
    return yield* $(label(yield* $(Promise.resolve(half(n)))));
  });
typeOf(later(8)).is<Promise<R<string, "Odd" | "Long">>>();
[await later(8), await later(6)]; // => [text("2"), odd]

const form = (a: number, b: number) =>
  For.direct(cases, function* ($) {
    const fields = yield* $.validate({ a: half(a), b: label(b) }, (errors) => Object.keys(errors).join());
    return fields.a + fields.b;
  });
typeOf(form(2, 4)).is<R<string, string>>();
// Some libraries keep a stack trace in each failure, so this compares the errors alone.
const read = (m: any) => (cases.isOk(m) ? cases.value(m) : "wrong: " + cases.error!(m));
[form(2, 4), form(1, 4), form(1, 3)].map(read); // => ["12", "wrong: a", "wrong: a,b"]

const safe: R<number, never> = For.direct(cases, function* () {
  return 1;
});
safe; // => good(1)

const slip = () =>
  // error: Write return yield*
  For.direct(cases, function* ($) {
    return (yield* $(half(2))) > 0 ? 1 : odd;
  });
\`\`\``;
}

function usageOfDialect([name, library]) {
  const { from = name, dialect, type, ok, err } = { ...common, ...library };
  return `
\`\`\`ts file=use-dialect-${name}.ts
import { eventually } from "forcomp/dialects";
import { ${dialect} as dialect } from "./dialect-${name}.js";
${prelude(from, type, ok, err)}
const label = (n: number) =>
  For(dialect, function* ($) {
    try {
      const part = yield* $(half(n));
      typeOf(part).is<number>();
      if (part === 0) throw boom;
      return yield* $(text(String(part)));
    } catch (error) {
      return error === boom ? "thrown" : "wrapped";
    } finally {
      log.push(n);
    }
  });
typeOf(label(4)).is<R<string, "Odd" | "Long">>();
[label(4), label(3), label(0)]; // => [text("2"), odd, text("thrown")]
log; // => [4, 4, 3, 0]

const quarter = (n: number) =>
  For(eventually(dialect), function* ($) {
    return yield* $(label(yield* $(Promise.resolve(half(n)))));
  });
typeOf(quarter(8)).is<Promise<R<string, "Odd" | "Long">>>();
[await quarter(8), await quarter(6)]; // => [text("2"), odd]

const direct = (n: number) =>
  For.direct(dialect, function* ($) {
    return yield* $(text(String(yield* $(half(n)))));
  });
typeOf(direct(4)).is<R<string, "Odd" | "Long">>();
const directLater = (n: number) =>
  For.direct(dialect, async function* ($) {
    return yield* $(direct(yield* $(Promise.resolve(half(n)))));
  });
typeOf(directLater(8)).is<Promise<R<string, "Odd" | "Long">>>();
[direct(4), direct(3), await directLater(8), await directLater(6)]; // => [text("2"), odd, text("2"), odd]

const form = (a: number, b: number) =>
  For(dialect, function* ($) {
    const fields = yield* $.validate({ a: half(a), b: label(b) }, (errors) => Object.keys(errors).join());
    return fields.a + fields.b;
  });
typeOf(form(2, 4)).is<R<string, string>>();
// Some libraries keep a stack trace in each failure, so this compares the errors alone.
const read = (m: R<string, string>) => dialect.orElse!(m, (error) => text("wrong: " + error));
[form(2, 4), form(1, 4), form(1, 3)].map(read); // => ["12", "wrong: a", "wrong: a,b"].map(text)

const safe: R<number, never> = For(dialect, function* () {
  return 1;
});
safe; // => good(1)
\`\`\``;
}

/** What the manual says of porting from these libraries' own generators. */
const porting = `
\`\`\`ts file=port-better-result.ts
import { Panic, Result, TaggedError } from "better-result";
import { For } from "forcomp";
import { result } from "./better-result.js";

class NotFound extends TaggedError("NotFound")<{}> {}
const later = Promise.resolve(Result.ok(2));

For.direct(result, function* () {
  return yield* new NotFound({});
}); // throws: m.isOk is not a function
const missing = For.direct(result, function* ($) {
  return yield* $(Result.err(new NotFound({})));
});
missing.isErr() && missing.error._tag; // => "NotFound"

await For.direct(result, async function* () {
  return yield* Result.await(later);
}); // throws: m.isOk is not a function
await For.direct(result, async function* ($) {
  return yield* $(later);
}); // => Result.ok(2)

function* helper() {
  return yield* Result.ok(1);
}
For.direct(result, function* () {
  return yield* helper();
}); // throws: m.isOk is not a function

const thrownBy = (run: () => unknown) => Result.try({ try: run, catch: (error) => error });
const boom = new Error("boom");
const own = thrownBy(() => Result.gen(function* () { throw boom; }));
own.isErr() && Panic.is(own.error); // => true
thrownBy(() => For.direct(result, function* () { throw boom; })); // => Result.err(boom)
\`\`\`

\`\`\`ts file=port-typescript-result.ts
import { For } from "forcomp";
import { AsyncResult, Result } from "typescript-result";
import { result } from "./typescript-result.js";

const promised = For.direct(result, async function* ($) {
  return yield* $(Result.fromAsync(async () => Result.ok(2)));
});
promised instanceof AsyncResult; // => false
await Result.fromAsync(promised).map((n) => n + 1); // => Result.ok(3)

function* helper() {
  return 1 + (yield* Result.ok(5));
}
For.direct(result, function* ($) {
  return yield* $(Result.gen(helper()));
}); // => Result.ok(6)
\`\`\``;

const scratch = scratchFolder("docs");
const pages = ["docs/libraries.md", "test/docs/library-dialects.md"].map((page) =>
  readFileSync(join(root, page), "utf8"),
);
const uses = [usage, usageOfDialect].flatMap((write) => Object.entries(libraries).map(write));
const examples = place(withGuideFiles([...pages, ...uses, porting].join("\n")), scratch);

const errorsByVersion = [];
beforeAll(async () => {
  for (const version of Object.keys(checkers))
    errorsByVersion.push(await typeErrors(scratch, version));
});

test("every definition is put to work, and none has a cast", () => {
  const definitions = examples.filter(({ name }) => !/^(line|use|dialect|port)-/.test(name));
  expect(definitions.map(({ name }) => name).sort()).toEqual(
    Object.keys(libraries)
      .map((name) => `${name}.ts`)
      .sort(),
  );
  const lines = definitions.flatMap((definition) => definition.lines);
  expect(lines.filter(({ text }) => /\b(as|any)\b|@ts-/.test(text))).toEqual([]);
});

test.for(Object.keys(libraries))(
  "%s has exact types, For.direct, try, $.validate and an asynchronous form",
  async (name) => {
    const own = examples.filter((example) =>
      ["", "use-", "dialect-", "use-dialect-"].some(
        (start) => example.name === `${start}${name}.ts`,
      ),
    );
    expect(own).toHaveLength(4);
    for (const example of own) {
      for (const errors of errorsByVersion) expect(staticProblems(example, errors)).toEqual([]);
      expect(await runProblems(example)).toEqual([]);
    }
  },
);

test.for(["better-result", "typescript-result"])("%s ports as the manual says", async (name) => {
  const example = examples.find((each) => each.name === `port-${name}.ts`);
  for (const errors of errorsByVersion) expect(staticProblems(example, errors)).toEqual([]);
  expect(await runProblems(example)).toEqual([]);
});
