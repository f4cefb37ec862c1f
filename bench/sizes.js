// The size of compiled code, beside that of its hand-written twin.
import { build } from "esbuild";
import { transform } from "forcomp/compiler";
import forcomp from "forcomp/esbuild";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { missed, ratio } from "./report.js";

const BY_HAND =
  "{ let sum = 0; for (const a of m) { const b = f(a); if (!b.ok) return b; sum += b.value; } return of(sum); }";

/** Compiled code, its twin, and the most that it may add. */
const pairs = {
  "binds only": [
    "For(function* () { const a = yield* m; const b = yield* f(a); return a + b; })",
    "m.flatMap((a) => f(a).map((b) => a + b))",
  ],
  "a guard": [
    "For(function* () { const a = yield* m; guard(a); return a; })",
    "m.withFilter((a) => a).map((a) => a)",
  ],
  "a for…of loop": [
    "For(function* () { let sum = 0; for (const a of m) sum += yield* f(a); return sum; }, of)",
    "m.reduce((sum, a) => sum.flatMap((s) => f(a).map((b) => s + b)), of(0))",
    1900,
  ],
  "`For.direct` with a unit, a for…of loop": [
    "For.direct(function* () { let sum = 0; for (const a of m) sum += yield* f(a); return sum; }, of)",
    BY_HAND,
    900,
  ],
  "`For.direct` with `Cases` or a dialect, a for…of loop": [
    "For.direct(of, function* () { let sum = 0; for (const a of m) sum += yield* f(a); return sum; })",
    BY_HAND,
    900,
  ],
  "the same with `$(m, toError)`": [
    "For.direct(of, function* ($) { let sum = 0; for (const a of m) sum += yield* $(f(a), String); return sum; })",
    BY_HAND,
  ],
  "a closure after the last assignment": [
    "For(function* () { let n = 0; n += yield* m; return f.map((x) => x + n); })",
    "m.map((n) => f.map((x) => x + n))",
  ],
  nullable: [
    "For(nullable, function* () { const a = yield* m; return yield* f(a); })",
    "m == null ? undefined : f(m)",
  ],
  "promise, with try…catch…finally": [
    "For(promise, function* () { try { return yield* m; } catch { return 0; } finally { f(); } })",
    "m.catch(() => 0).finally(() => f())",
  ],
};

const IMPORTS = `import { For, guard } from "forcomp";
import { nullable, promise } from "forcomp/dialects";`;

/** The bytes of a minified bundle that keeps the default export of each file, less Effect itself. */
async function bundleSize(folder, files) {
  files.forEach((text, n) => writeFileSync(join(folder, `m${n}.js`), text));
  const entry = join(folder, "entry.js");
  writeFileSync(
    entry,
    files.map((_, n) => `export { default as m${n} } from "./m${n}.js";`).join(""),
  );
  const options = {
    bundle: true,
    minify: true,
    write: false,
    format: "esm",
    plugins: [forcomp()],
    external: ["effect"],
  };
  return (await build({ ...options, entryPoints: [entry] })).outputFiles[0].contents.length;
}

const number = (value) => value.toLocaleString("en");

export async function addedBytes(folder) {
  const size = (code) => bundleSize(folder, [`${IMPORTS}\nexport default (m, f, of) => ${code};`]);
  const [rows, misses] = [[], []];
  for (const [name, [compiled, written, goal]] of Object.entries(pairs)) {
    const added = (await size(compiled)) - (await size(written));
    rows.push([name, number(added)]);
    misses.push(...missed(`${name}, bytes added`, added, goal, number));
  }
  return { head: ["Comprehension", "Bytes"], rows, misses };
}

const loop = (imports, start, bind, end) => `${imports}

export default (connection, ids) =>
  ${start}
    let sum = 0;
    try {
      for (const id of ids) {
        const row = ${bind} connection.load(id);
        sum += row.size;
      }
    } finally {
      connection.close();
    }
    return sum;
  ${end};
`;

const tagged = (dialect, from) =>
  loop(
    `import { For } from "forcomp";\nimport { ${dialect} } from "${from}";`,
    `For(${dialect}, function* () {`,
    "yield*",
    "})",
  );

const LOOPS = [
  {
    work: "promise",
    peer: "async/await",
    ours: tagged("promise", "forcomp/dialects"),
    theirs: loop("", "{", "await", "}").replace("default", "default async"),
    goals: { lines: 1.3, further: 1.3 },
  },
  {
    work: "effect",
    peer: "Effect.gen",
    ours: tagged("effect", "forcomp/effect"),
    theirs: loop(
      'import * as Effect from "effect/Effect";',
      "Effect.gen(function* () {",
      "yield*",
      "})",
    ),
    goals: { lines: 2.5, first: 2500, further: 2.5 },
  },
];

/** What the first such file costs, and each further one, which shares what the first brought in. */
export async function loopInTry(folder) {
  const linesOf = (text) => text.split("\n").filter((line) => line.trim()).length;
  const sizes = async (text) => {
    const one = await bundleSize(folder, [text]);
    return { one, further: (await bundleSize(folder, [text, text])) - one };
  };
  const [rows, misses] = [[], []];
  for (const { work, peer, ours, theirs, goals } of LOOPS) {
    const [compiled, written] = [await sizes(ours), await sizes(theirs)];
    const lines = linesOf(transform(ours, { filename: "input.js" }).code) / linesOf(ours);
    const first = compiled.one - written.one;
    const further = compiled.further / written.further;
    const bytes = `${number(compiled.further)} beside ${number(written.further)}, ${ratio(further)}`;
    rows.push([work, peer, ratio(lines), number(first), bytes]);
    misses.push(
      ...missed(`${work}, lines out for each line in`, lines, goals.lines),
      ...missed(`${work}, bytes that the first file adds`, first, goals.first, number),
      ...missed(`${work}, bytes of each further file`, further, goals.further),
    );
  }
  const head = ["Dialect", "Beside", "Lines out / in", "First file adds", "Each further file"];
  return { head, rows, misses };
}
