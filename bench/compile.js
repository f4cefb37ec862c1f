// `transform` beside the bare parse. With a size as its argument: one file's time and peak memory.
import { deepStrictEqual } from "node:assert";
import { createRequire } from "node:module";
import { transform } from "forcomp/compiler";
import { compared, interleave, timeOf } from "./measure.js";
import { taggedFile } from "./sources.js";

const ts = createRequire(import.meta.url)("typescript");
const filename = "input.ts";

function compile(text) {
  const { code, map, diagnostics } = transform(text, { filename });
  deepStrictEqual(diagnostics, []);
  // Searching makes the engine join the pieces of a string, as any use of the output would.
  deepStrictEqual([code.includes("yield*"), map.mappings.includes(";")], [false, true]);
}

const size = Number(process.argv[2]);
if (size) {
  compile(taggedFile(100));
  const text = taggedFile(size);
  const before = process.resourceUsage().maxRSS;
  compile(text);
  const bytes = (process.resourceUsage().maxRSS - before) * 1024;
  const { time } = await interleave({ time: () => timeOf(() => compile(text)) }, 9);
  console.log(JSON.stringify({ time, bytes }));
} else {
  const text = taggedFile(1000);
  const contenders = {
    forcomp: () => timeOf(() => compile(text)),
    "the bare parse": () =>
      timeOf(() => ts.createSourceFile(filename, text, ts.ScriptTarget.Latest)),
  };
  await interleave(contenders, 12);
  const times = await interleave(contenders, 25);
  console.log(
    JSON.stringify(compared("transform, 1,000 comprehensions", times, { "the bare parse": 3 })),
  );
}
