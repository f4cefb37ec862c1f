import { describe, expect, test } from "vitest";
import { blocksOf } from "./manual.js";
import { Project } from "./project.js";
import { app, refused } from "./samples.js";
import { tsc } from "./tools.js";

const block = (start: string) => blocksOf("lint.md").find((text) => text.startsWith(start));
const settings = block('{ "settings"');

/** Each gives a project with the manual's set-up, its command, and its findings in one form. */
const eslint = (name: string, toolchain: string) => ({
  name,
  create: (files, more = "{}") =>
    new Project({
      "eslint.config.js": block("// eslint.config.js").replace(/\];\n$/, `${more}];`),
      ...files,
    }).use(`${toolchain}:eslint`, "lint:@typescript-eslint/parser"),
  bin: "node_modules/eslint/bin/eslint.js",
  read: (report) =>
    report.flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, ...rest }) => ({ file: filePath, rule: ruleId, ...rest })),
    ),
});

const oxlint = {
  name: "oxlint beside TypeScript 7",
  create: (files, more = "{}") =>
    new Project({
      ".oxlintrc.json": {
        ...new Function(`return (${block("// .oxlintrc.json")})`)(),
        ...JSON.parse(more),
        categories: { correctness: "off" },
      },
      ...files,
    }).use("oxlint", "ts7:typescript"),
  bin: "node_modules/oxlint/bin/oxlint",
  read: ({ diagnostics }) =>
    diagnostics.map(({ filename, code, message, severity, labels }) => ({
      file: filename,
      rule: code?.replace(/\((.*)\)/, "/$1"),
      message,
      severity,
      ...labels[0]?.span,
    })),
};

const eslint10 = eslint("ESLint 10", "lint");

function findings({ bin, read }, project: Project) {
  const { stdout, output } = project.run([bin, "--format", "json", "src"]);
  expect(stdout, output).toMatch(/^[[{]/);
  return read(JSON.parse(stdout))
    .map((found) => ({ ...found, file: found.file.replace(/.*src\//, "") }))
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
}

const places = (found) =>
  found.map(
    ({ file, line, column, message }) => `${file}:${line}:${column} ${message.slice(0, 6)}`,
  );

const head = `import { For, guard } from "forcomp";
import { array, promise } from "forcomp/dialects";
`;
const inBody = (lines: string) => `${head}For(array, function* ($) {\n${lines}\n});\n`;

const fixes = [
  ["const a = yield $(m);", "const a = yield* $(m);"],
  ["const a = $(m);", "const a = yield* $(m);"],
  ["return 1 + $(m) * f($(n));", "return 1 + (yield* $(m)) * f(yield* $(n));"],
  ["return yield* $(m).name;", "return (yield* $(m)).name;"],
  ["return yield $(m).name;", "return (yield* $(m)).name;"],
  ["f()\nyield* $(m).run()", "f()\n;(yield* $(m)).run()"],
  ["f()\nif (a) $(m).run()", "f()\nif (a) (yield* $(m)).run()"],
  ["f('größe 😀', yield $(m));", "f('größe 😀', yield* $(m));"],
  ["const a = $.all([m, n]);", "const a = yield* $.all([m, n]);"],
  ["return yield $.all([m, n]).length;", "return (yield* $.all([m, n])).length;"],
  ["const a = $.all([$.all([m])]);", "const a = yield* $.all([$.all([m])]);"],
  ["yield* guard(a);", "guard(a);"],
];
const withoutOneFix = [
  "yield;",
  "f($);",
  "$.any([m]);",
  "xs.map(() => $(m));",
  "f(guard(a));",
  "f(arguments);",
];

const slips = {
  "src/neverthrow.ts": `import { For as Do } from "forcomp";
import { promise } from "forcomp/dialects";
import { result, resultAsync } from "forcomp/neverthrow";
import * as N from "neverthrow";
import { err, err as failure, errAsync, ok } from "neverthrow";
import { mine } from "./mine.js";
const alias = result;
Do(result, function* () {
  if (a) return err("a"); // returned
  if (a) return a ? 1 : (failure("a") as never); // returned
  if (a) return a ?? N.err("a"); // returned
  if (a) new N.Err("a"); // dropped
  a && err("a"); // dropped
  if (a) return yield* err("a");
  if (a) return [err("a")];
  const kept = err("a");
  [1].map(() => { return err("a"); });
  { const err = (e) => e; err("a"); }
  return ok(1);
});
Do.direct(result, async function* ($) {
  await (a ? errAsync("a") : 1); // dropped
  yield* $.all([err("a")]);
  if (a) return yield* $.validate([err("a")]);
  return err("a"); // returned
});
Do(alias, function* () {
  return err("a"); // returned
});
Do(resultAsync, function* ($) {
  return errAsync("a"); // returned
});
Do(promise, function* () {
  err("a"); // dropped
  return err("a");
});
Do(mine, function* () {
  err("a"); // dropped
  return err("a");
});
N.safeTry(function* () {
  return err("a");
});
function other(Do) {
  Do(result, function* () {
    return err("a");
  });
}`,
  "src/others.ts": `import * as forcomp from "forcomp";
import { effect } from "forcomp/effect";
import { fromMonad } from "forcomp/fp-ts";
import { observable } from "forcomp/rxjs";
import { Effect, Exit } from "effect";
import { die } from "effect/Effect";
import { either } from "fp-ts";
import * as E from "fp-ts/lib/Either.js";
import * as TE from "fp-ts/TaskEither";
import { throwError } from "rxjs";
forcomp.For(effect, function* () {
  die("a"); // dropped
  if (a) return Exit.fail("a");
  return Effect.fail("a"); // returned
});
forcomp.For(observable, function* ($) {
  return throwError(() => "a"); // returned
});
const task = fromMonad(TE.Monad);
forcomp.For(task, function* ($) {
  if (a) return E.left("a");
  return TE.left("a"); // returned
});
forcomp.For(fromMonad(E.Monad), function* ($) {
  return either.left("a"); // returned
});`,
  "src/required.cts": `import neverthrow = require("neverthrow");
const { For } = require("forcomp");
const { effect } = require("forcomp/effect");
const { Effect: { fail } } = require("effect");
let { err } = neverthrow;
err = log;
For(effect, function* () {
  neverthrow.err("a"); // dropped
  err("a");
  return fail("a"); // returned
});`,
};

const marked = (files: Record<string, string>) =>
  Object.entries(files).flatMap(([file, text]) =>
    text.split("\n").flatMap((line, index) => {
      const [, mark] = line.split("// ");
      return mark ? [`${file}:${index + 1} ${mark}`] : [];
    }),
  );

const hazards = {
  "src/cleanup.ts": `import { For, guard } from "forcomp";
import { array, asyncIterable, iterable } from "forcomp/dialects";
import { observable } from "forcomp/rxjs";
const stream = observable;
For(iterable, function* ($) {
  for (const x of xs) try { yield* $(a); yield* $(b); } finally {} // late-cleanup
  while (a) { if (a) try {} catch { yield* $(a); } finally {} } // late-cleanup
  do try {} finally { yield* $.all([a]); } while (a); // late-cleanup
  for (;;) { using lock = take(); yield* $(a); } // late-cleanup
  for (using lock of locks) yield* $(a); // late-cleanup
  for (;;) { yield* $(a); using lock = take(); }
  for (;;) { using lock = yield* $(a); }
  for (;;) try { yield* $(a); } catch {}
  for (;;) { try { guard(a); } finally {} yield* $(a); }
  try { for (;;) yield* $(a); } finally {}
});
For(asyncIterable, async function* ($) {
  for await (const x of xs) { await using lock = take(); yield* $(a); } // late-cleanup
  for (;;) { try { await a; } finally {} yield* $(a); }
});
For(stream, function* ($) {
  for (const key in a) try { yield* $(a); } finally {} // late-cleanup
});
For(array, function* ($) {
  for (const x of xs) try { yield* $(a); } finally {}
});
for (const x of xs) For(iterable, function* ($) { try { yield* $(a); } finally {} });`,
  "src/collection.ts": `import { For } from "forcomp";
import { array, iterable, nullable } from "forcomp/dialects";
For(function* ($) {
  let sum = 0; // shared-collection
  let before = 0;
  xs.forEach((x) => { before += x; });
  (yield* $(a)).forEach((x) => { sum += x; });
  return sum + before;
});
For(function* ($) {
  const seen = new Set(); // shared-collection
  const made = makeList(); // shared-collection
  const text = builder(); // shared-collection
  const stack = [1, 2]; // shared-collection
  const counts = { all: 0 }; // shared-collection
  const groups = new Map(); // shared-collection
  const passed = []; // shared-collection
  const closed = []; // shared-collection
  const add = (x) => closed.push(x);
  const key = yield* $(a);
  if (seen.has(key)) fail();
  seen.add(key);
  made.push(key);
  text.append(key);
  counts.all++;
  const group = groups.get(key);
  group.push(key);
  fill(passed, add(key));
  return [text.build(), stack.pop(), passed, made, groups.size];
});
For(function* ($) {
  const id = nextId();
  const table = new Map([[1, 2]]);
  const names = ["a", "b"];
  const logger = makeLogger();
  const { cache } = outer;
  const price = new Decimal(1);
  let copied = [];
  const key = yield* $(a);
  console.log(id);
  logger.info(key);
  cache.set(key, id);
  names.forEach(print);
  copied = [...copied];
  copied.push(price.add(key));
  print(copied.length);
  return [table.get(key), names.includes(key), names.filter(isShort).sort()];
});
For(array, function* ($) {
  const path = []; // shared-collection
  const visits = [];
  let own = [];
  for (const step of steps) { path.push(step); own = [...own, yield* $(step)]; visits.push(1); }
  const last = [];
  last.push(1);
  return [path, own, last];
});
For(iterable, function* ($) {
  const row = [yield* $(a)]; // shared-collection
  row.push(yield* $(b));
  return row;
});
For(function* ($) {
  const pair = []; // shared-collection
  pair.push(yield* $([1, 2]));
  return pair;
}, Array.of);
For(nullable, function* ($) { const out = []; out.push(yield* $(a)); return out; });
For(function* ($) {
  const out: number[] = []; // shared-collection
  out.push(yield* $(a))
  return out.join("")
})
For(function* ($) {
  const seen = new Set<number>(); // shared-collection
  seen.add(yield* $(a));
  const all = { seen };
  return all;
});
For(function* ($) {
  const early = [];
  const log = [];
  early.push(1);
  const first = yield* $(a);
  log.push(first);
  const late = [];
  late.push(yield* $(b));
  return [early, late];
});
For(function* ($) {
  const out = []; // shared-collection
  out.push(...(yield* $.all([a, b])));
  return out;
});
For(function* ($) { const out = []; out.push(yield* $(a)); return out; }, IO.of);
For(io, function* ($) { const out = []; out.push(yield* $(a)); return out; });
For.direct(function* ($) { const out = []; out.push(yield* $(a)); return out; }, Option.of);
For(function* ($) { const out = []; out.push(yield* $([1])); return out; });`,
};

const uncompiled = {
  "src/service.ts": `import { For, guard as check } from "forcomp";
import { result } from "forcomp/neverthrow";
class Service {
  run() {
    For.direct(cases, function* ($) {
      this.log(); // needs-compiler
      [1].map(() => this); // needs-compiler
      check(a); // needs-compiler
      yield* m; // needs-compiler
      For.direct(cases, function* () { yield* $(m); }); // needs-compiler
      For.direct(cases, function* () { return this; }, this); // needs-compiler
      class Inner { own = this; method() { return this; } }
      function* items() { yield* [this]; }
      return [yield* $(m), yield* ($(m)), yield* $.all([m]), yield* $(m, f), yield* $.try(f, f)];
    });
    For.direct(function* ($) { return yield* $(this.m); }, of, this);
    For.direct(result, function* () { return yield* m; });
    For(function* () { check(yield* this.m); });
  }
}`,
};

describe.each([eslint10, eslint("ESLint 9", "eslint9"), oxlint])("$name", (linter) => {
  test("reports errors at their places, and nothing in sound files", () => {
    const project = linter.create({
      ...app,
      "src/refused.ts": refused,
      "src/windows.ts": `\ufeff${refused.replaceAll("\n", "\r\n")}`,
      "src/view.tsx": inBody("return <p>{yield $(m)}</p>;"),
      "src/unit.js": `${head}For(function* () { for (;;) yield* m; });`,
    });
    const found = findings(linter, project);
    expect(places(found)).toEqual([
      "refused.ts:7:1 FC1008",
      "refused.ts:8:22 FC1007",
      expect.stringMatching(/^unit\.js:3:\d+ FC2001/),
      "view.tsx:4:12 FC1001",
      "windows.ts:7:1 FC1008",
      "windows.ts:8:22 FC1007",
    ]);
    expect(found[0].rule).toBe("forcomp/compiles");
    expect(found[0].message).toMatch(/outside a comprehension\. Write `guard\(test\);`/);
  });

  test("--fix mends the errors that have one fix, and leaves the others", () => {
    const isAsync = `${head}For(array, async function* ($) { return yield* $(m); });`;
    const cases = [
      ...fixes.map((pair) => pair.map(inBody)),
      ...withoutOneFix.map((lines) => [inBody(lines), inBody(lines)]),
      [isAsync, isAsync.replace("async ", "")],
      ["$(m)", "yield* $(m)"].map((bind) => `${head}For.direct(function* ($) { ${bind}; }, of);`),
      [isAsync, isAsync].map((text) => text.replace("$(m)", "$(await m)")),
    ];
    const project = linter.create(
      Object.fromEntries(cases.map(([text], index) => [`src/${index}.ts`, text])),
    );
    // oxlint makes one pass, and two fixes may overlap.
    for (let pass = 0; pass < 2; pass++) project.run([linter.bin, "--fix", "src"]);
    expect(cases.map((_, index) => project.read(`src/${index}.ts`))).toEqual(
      cases.map(([, fixed]) => fixed),
    );
    const left = new Set(findings(linter, project).map(({ file }) => parseInt(file)));
    expect(cases.map((_, index) => left.has(index))).toEqual(cases.map(([a, b]) => a === b));
  });

  test("flags failures that are returned or dropped, by their imports", () => {
    const found = findings(linter, linter.create(slips)).map(({ file, line, rule, message }) => {
      expect(rule, message).toBe("forcomp/unbound-failure");
      return `src/${file}:${line} ${message.includes("dropped") ? "dropped" : "returned"}`;
    });
    expect(found).toEqual(marked(slips));
  });

  test("warns of a cleanup that a stream puts off, and of a collection that runs share", () => {
    const found = findings(linter, linter.create(hazards));
    const rules = found.map(({ file, line, rule }) => `src/${file}:${line} ${rule.slice(8)}`);
    expect(rules).toEqual(marked(hazards));
    expect(found.filter(({ severity }) => severity !== 1 && severity !== "warning")).toEqual([]);
  });

  test("flags what needs the compiler, where that rule is turned on", () => {
    expect(findings(linter, linter.create(uncompiled))).toEqual([]);
    const more = '{ "rules": { "forcomp/needs-compiler": "error" } }';
    const found = findings(linter, linter.create(uncompiled, more));
    const rules = found.map(({ file, line, rule }) => `src/${file}:${line} ${rule.slice(8)}`);
    expect(rules).toEqual(marked(uncompiled));
  });

  test("the rules follow `sources`, and a wrong option is an error", () => {
    const files = {
      "src/a.ts": `import { For, result } from "#prelude";
import { err } from "neverthrow";
For(result, function* () { yield m; return err("a"); });`,
    };
    expect(findings(linter, linter.create(files))).toEqual([]);
    const rules = findings(linter, linter.create(files, settings)).map(({ rule }) => rule);
    expect(rules).toEqual(["forcomp/compiles", "forcomp/unbound-failure"]);
    const wrong = linter.create(files, settings.replace("sources", "source"));
    expect(wrong.fail(linter.bin, "src")).toContain('forcomp: unknown option "source"');
  });
});

test("the manual's example is flagged as it says, and each suggestion is a bind", () => {
  const example = block("For(result");
  const text = `import { For } from "forcomp";
import { result } from "forcomp/neverthrow";
import { err } from "neverthrow";
${example}`;
  const found = findings(eslint10, eslint10.create({ "src/a.ts": text }));
  const flagged = text
    .split("\n")
    .flatMap((line, at) => (line.includes("flagged") ? [at + 1] : []));
  expect(found.map(({ line }) => line)).toEqual(flagged);
  expect(found.map(({ fix, suggestions }) => [fix, suggestions[0].fix.text])).toEqual([
    [undefined, 'yield* err("negative")'],
    [undefined, 'yield* err("zero")'],
  ]);
});

test.each([
  ["For(promise", "async function*"],
  ["For.direct(outcome", "async function*"],
  ["For(array", "function*"],
])("`await` in %s, …) ends up in `%s`", (call, kind) => {
  const text = (keyword: string) =>
    `${head}${call}, ${keyword} ($) { return (await a) + (await b) + (yield* $(m)); });`;
  const project = eslint10.create({ "src/a.ts": text("function*") });
  project.run([eslint10.bin, "--fix", "src"]);
  expect(project.read("src/a.ts")).toBe(text(kind));
});

describe("configs.typed", () => {
  const support = `import type { Bindable, Cases, Kind } from "forcomp";
import { shortCircuit } from "forcomp/dialects";
import type { Result, ResultAsync } from "neverthrow";
export declare function check(n?: number): Result<number, "Bad">;
export declare function save(): ResultAsync<void, "Down">;
export declare const repo: { add(n: number): Result<void, "Full"> };
export declare abstract class Maybe<A> {
  static of<A>(value: A): Maybe<A>;
  map<B>(f: (value: A) => B): Maybe<B>;
  flatMap<B>(f: (value: A) => Maybe<B>): Maybe<B>;
}
export declare class Nothing extends Maybe<never> { flatMap(): Maybe<never>; }
export declare const find: () => Maybe<number>;
interface BoxKind extends Kind { type: Box<this["value"]> }
export interface Box<A> extends Bindable<BoxKind, A> {
  map<B>(f: (value: A) => B): Box<B>;
  flatMap<B>(f: (value: A) => Box<B>): Box<B>;
}
export declare const box: Box<number>;
export type Outcome<A, E> = { ok: true; value: A } | { ok: false; error: E };
interface OutcomeKind extends Kind { type: Outcome<this["value"], this["error"]> }
export const outcome = shortCircuit<OutcomeKind>(null!);
export declare const cases: Cases<OutcomeKind>;
export declare const parse: () => Outcome<number, string>;
export declare const a: boolean;
export declare const untyped: any;
export declare function crash(): never;`;
  const imports = `import { For } from "forcomp";
import { array, eventually, iterable, nullable, promise } from "forcomp/dialects";
import { result, resultAsync } from "forcomp/neverthrow";
import { err } from "neverthrow";
import { a, box, check, crash, find, Maybe, Nothing, outcome, parse, repo, save, untyped } from "./support.js";
`;
  /** A mark is the finding, and then its suggestion. */
  const forgotten = {
    "src/dialects.ts": `${imports}For(result, function* () {
  check(); // dropped yield* check()
  repo.add(1); // dropped yield* repo.add(1)
  a && check(); // dropped (yield* check())
  (a ? repo : undefined)?.add(1); // dropped
  err("once"); // unbound-failure yield* err("once")
  void check();
  let kept = check();
  kept = check();
  yield* check();
  untyped();
  find();
  [1].map(() => { check(); return check(); });
  if (a) crash();
  if (a) return kept; // returned yield* kept
  if (a) return [check()];
  if (a) return yield* check().map(check);
  return a ? 1 : check(); // returned yield* check()
});
export const generic = <R extends ReturnType<typeof check>>(r: R) => For(result, function* ($) {
  return r; // returned yield* $(r)
});
For(resultAsync, async function* () {
  save(); // dropped yield* save()
  await save(); // dropped yield* await save()
  return save(); // returned yield* save()
});
For(outcome, function* ($) {
  parse(); // dropped yield* $(parse())
  check();
  if (a) return { ok: true };
  return parse(); // returned yield* $(parse())
});
For(eventually(outcome), async function* ($) {
  return Promise.resolve(parse()); // returned yield* $(Promise.resolve(parse()))
});
For(promise, async function* ($) {
  Promise.resolve(1); // dropped yield* $(Promise.resolve(1))
  await Promise.resolve(1);
  return Promise.resolve(check());
});
For(nullable, function* ($) { check(); return yield* $(1); });
For(eventually(nullable), function* ($) { check(); return check(); });
For(array, function* ($) {
  [1].concat(2); // dropped yield* $([1].concat(2))
  [2, 1].sort();
  return [yield* $([1])];
});
For(iterable, function* ($) { new Set().add(1); "a".trim(); return new Set([yield* $([1])]); });`,
    "src/direct.ts": `${imports}For.direct(outcome, function* ($) {
  parse(); // dropped yield* $(parse())
  return parse(); // returned yield* $(parse())
});
For.direct(outcome, async function* ($) {
  Promise.resolve(parse()); // dropped yield* $(Promise.resolve(parse()))
  return Promise.resolve(1);
});
For.direct(nullable, function* ($) { check(); return yield* $(1); });
For.direct(function* ($) {
  return find(); // returned yield* $(find())
}, Maybe.of);
For.direct(async function* ($) {
  Promise.resolve(find()); // dropped yield* $(Promise.resolve(find()))
  Promise.resolve(1);
  return yield* $(find());
}, Maybe.of);`,
    "src/libraries.ts": `import { For } from "forcomp";
import { effect } from "forcomp/effect";
import { fromMonad } from "forcomp/fp-ts";
import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as IO from "fp-ts/lib/IO.js";
class Gone extends Data.TaggedError("Gone") {}
For(effect, function* () {
  Effect.log("a"); // dropped yield* Effect.log("a")
  yield* Effect.try({ try: () => Effect.void, catch: String });
  if (Math.random()) return new Gone(); // returned yield* new Gone()
  return Exit.succeed(1);
});
For(fromMonad(IO.Monad), function* ($) {
  IO.of(1); // dropped yield* $(IO.of(1))
  return () => 1;
});`,
    "src/listed-cases.ts": `import { For } from "forcomp";
import { cases, parse } from "./support.js";
For.direct(cases, async function* ($) {
  parse(); // dropped yield* $(parse())
  Promise.resolve(parse()); // dropped yield* $(Promise.resolve(parse()))
  Promise.resolve(1);
  yield* $.try(parse, String); // dropped yield* $(yield* $.try(parse, String))
  yield* $(yield* $.try(parse, String));
  yield* $.try(Date.now, String);
  return yield* $(parse());
});`,
    "src/methods.ts": `${imports}For(function* ($) {
  yield* $(find());
  new Nothing(); // dropped yield* $(new Nothing())
  [1].concat(2);
  if (a) return box;
  return find(); // returned yield* $(find())
});
For(function* () {
  find(); // dropped
}, Maybe.of);
For(function* () {
  yield* box;
  return box; // returned yield* box
});
For(function* ($) {
  yield* $.all([find(), find()]);
  find(); // dropped yield* $(find())
});
For(result, function* ($) {
  yield* $.all([check(), check()]);
  yield* $.recover($(check(), String), () => $.try(Date.now, String));
  return yield* $.validate({ one: check() });
});
For(function* ($) { return [yield* $([1])]; });`,
  };

  const typedProject = (files) =>
    eslint10
      .create({
        "eslint.config.js": block("// eslint.config.js, with types"),
        "tsconfig.json": {
          compilerOptions: { strict: true, module: "nodenext", lib: ["es2023"], types: [] },
        },
        "src/support.ts": support,
        ...files,
      })
      .install("neverthrow", "effect", "fp-ts");

  test("flags a value of the body's own type that is dropped or returned, and suggests the bind", () => {
    const example = `${imports}const authorize = check;\n${block("For(result, function* () {\n  authorize")}`;
    const found = findings(eslint10, typedProject({ ...forgotten, "src/z.ts": example }));
    const seen = found.map(({ file, line, rule, messageId, severity, suggestions }) => {
      const isOwn = rule === "forcomp/forgotten-bind";
      expect(severity).toBe(isOwn ? 1 : 2);
      const words = [isOwn ? messageId : rule?.replace("forcomp/", ""), suggestions?.[0].fix.text];
      return `src/${file}:${line} ${words.join(" ").trim()}`;
    });
    expect(seen).toEqual([
      ...marked(forgotten),
      "src/z.ts:8 dropped yield* authorize()",
      "src/z.ts:10 returned yield* check(n)",
    ]);
  });

  test("says so where it has no types", () => {
    const files = { "src/a.ts": inBody("f();"), "src/b.ts": "f();" };
    const found = findings(eslint10, eslint10.create(files, "forcomp.configs.typed"));
    expect(found.map(({ file, message }) => `${file} ${message}`)).toEqual([
      expect.stringMatching(/^a\.ts This rule needs type information\. Set `parserOptions/),
    ]);
  });
});

describe("a Vue file", () => {
  const vue = `<template><p>{{ a }}</p></template>
<script setup lang="ts">
${inBody("const a: number = yield $(m);")}For(function* ($) { const out = []; out.push(yield* $(m)); return out; });
</script>
`;
  const parsers = `{ files: ["**/*.vue"], languageOptions: { parser: await import("vue-eslint-parser"), parserOptions: { parser } } }`;

  test.each([
    { linter: eslint10, more: parsers },
    { linter: oxlint, more: "{}" },
  ])("has its errors and fixes in $linter.name", ({ linter, more }) => {
    const project = linter.create({ "src/a.vue": vue }, more).use("lint:vue-eslint-parser");
    expect(places(findings(linter, project))).toEqual(["a.vue:6:19 FC1001", "a.vue:8:27 `out` "]);
    project.succeed(linter.bin, "--fix", "src");
    expect(project.read("src/a.vue")).toBe(vue.replace("yield", "yield*"));
  });
});

test("the plugin and its configuration have the types that ESLint asks for", () => {
  const project = eslint10.create({
    "config.ts": `import { defineConfig } from "eslint/config";
import forcomp from "forcomp/eslint";
export default defineConfig(forcomp.configs.recommended, forcomp.configs.typed, { plugins: { forcomp } });`,
  });
  const flags = "--noEmit --strict --skipLibCheck --module nodenext".split(" ");
  expect(project.succeed(tsc, "config.ts", ...flags)).toBe("");
});
