import { expect, test } from "vitest";
import { scratchFolder } from "../types/checker.js";
import { examplesOf } from "./examples.js";
import { place, runProblems, staticProblems, typeErrors } from "./harness.js";

// Each line that ends in ✗ is untrue, and must be the place of a problem.
const page = `
<!-- setup
import { For } from "forcomp";
-->
~~~ts
const doubled = For(function* ($) {
  return 2 * (yield* $([1, 2]));
}); // => [2, 4]
doubled; // => [2, "4"] ✗
doubled.map((n) => ({ n }));
// => [
//   { n: 2 }, { n: 4 },
// ]
JSON.parse("{"); // throws: JSON
JSON.parse("{"); // throws: other words ✗
JSON.parse("1"); // throws: JSON ✗
if (doubled.length === 0) doubled; // => [2, 4] ✗
~~~
~~~js output
[1, 2].map(
~~~
~~~js output
[1, 2].flatMap( ✗
~~~
~~~ts continued
// error: not assignable
const wrong: string[] = doubled;
// error: not assignable
const right: number[] = doubled; ✗
const unmarked: string = 1; ✗
~~~
~~~ts continued
For(function* () {
  // error: FC1001
  yield [1];
  // error: FC1002
  yield [2]; ✗
});
~~~
~~~ts file=one.ts
export const one = 1;
~~~
~~~ts
import { one } from "./one.js";
await Promise.resolve(one); // => 1
~~~
~~~ts config
const port: number = "80"; ✗
throw new Error("not run");
~~~
~~~ts fragment ✗
const = 1;
~~~
`.replaceAll("~~~", "```");

const scratch = scratchFolder("docs");

test("finds each untrue line of a page, and no other", async () => {
  const examples = place(page.replaceAll(" ✗", ""), scratch);
  const errors = await typeErrors(scratch, "7");
  const problems = [];
  for (const example of examples) {
    problems.push(...staticProblems(example, errors), ...(await runProblems(example)));
  }
  const untrue = page.split("\n").flatMap((text, index) => (text.endsWith("✗") ? index + 1 : []));
  expect(problems.map(({ line }) => line).sort((a, b) => a - b)).toEqual(untrue);
});

test.for([
  ["```ts skip\n```", 'unknown mark "skip"'],
  ["```ts continued\n```", "needs an example above it"],
  ["```ts\n", "never closed"],
])("refuses the page %j", ([text, words]) => {
  expect(() => examplesOf(text)).toThrow(words);
});
