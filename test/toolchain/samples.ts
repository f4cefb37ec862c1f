// The programs that every set-up has to build.
import { transformSync } from "esbuild";
import { expect } from "vitest";

export const option = `import type { Bindable, Kind } from "forcomp";

interface OptionKind extends Kind {
  type: Option<this["value"]>;
}
export interface Option<A> extends Bindable<OptionKind, A> {}

export class Option<A> {
  readonly values: A[];
  constructor(values: A[]) {
    this.values = values;
  }
  static of<A>(value: A): Option<A> {
    return new Option([value]);
  }
  map<B>(f: (value: A) => B): Option<B> {
    return new Option(this.values.map(f));
  }
  flatMap<B>(f: (value: A) => Option<B>): Option<B> {
    return new Option(this.values.flatMap((value) => f(value).values));
  }
  withFilter(test: (value: A) => unknown): Option<A> {
    return new Option(this.values.filter(test));
  }
}
`;

/** All three forms, over the names that CommonJS output rewrites: imports, exports and enums. */
export const app = {
  "src/option.ts": option,
  "src/prices.ts": `import { For, guard } from "forcomp";
import { Option } from "./option.js";

export enum Size {
  Small = 1,
  Large = 10,
}
export let lookups = 0;

export function priceOf(size: Size): Option<number> {
  return For(function* () {
    const units = yield* Option.of(size);
    lookups++;
    guard(units >= Size.Small);
    const cents = yield* Option.of(3);
    return units * cents;
  });
}
`,
  "src/main.ts": `import { For, guard } from "forcomp";
import { nullable } from "forcomp/dialects";
import { Option } from "./option.js";
import { lookups, priceOf, Size } from "./prices.js";

const total = For(function* ($) {
  let sum = 0;
  for (const size of [Size.Small, Size.Large]) sum += yield* $(priceOf(size));
  return { sum, lookups };
}, Option.of);

const pairs = For(function* ($) {
  const n = yield* $([1, 2, 3]);
  guard(n !== 2);
  return n + (yield* $(["a", "b"]));
});

const cities = new Map([["ada", "London"]]);
const cityOf = (name: string) =>
  For(nullable, function* ($) {
    return (yield* $(cities.get(name))).toUpperCase();
  });

console.log(JSON.stringify([total.values, pairs, cityOf("ada"), cityOf("bob") ?? "unknown"]));
`,
};

export const appOutput = '[[{"sum":33,"lookups":2}],["1a","1b","3a","3b"],"LONDON","unknown"]';

/** Anything of the tags or of a generator, but not a comment that starts with "For". */
/** The run-time support has two generators of its own, which some bundlers keep even when unused. */
export const uncompiled =
  /\bFor\b(?! [a-z])|\bguard\(|without being compiled|yield(?! key| item)|(?<!keys = \()function\*(?! _itemsOf)|["']forcomp["']/;
export const unusedDialects = /\b(iterable|promise|fantasyLand) ?[=(]/;

/** A module that is both TypeScript and JavaScript. `pairs` is `pairsOutput`. */
export const pairs = `import { For } from "forcomp";

export const pairs = For(function* ($) {
  const n = yield* $([1, 2]);
  const letter = yield* $(["a", "b"]);
  return n + letter;
}).join();
`;

export const printedPairs = `${pairs}console.log(pairs);\n`;
export const pairsOutput = "1a,1b,2a,2b";

export const commonJsPairs = printedPairs
  .replace('import { For } from "forcomp"', 'const { For } = require("forcomp")')
  .replace("export ", "");

/** With `h` as the JSX factory, it prints `jsxOutput`. */
export const jsx = `import { For } from "forcomp";

const h = (tag: string, props: { id: number }, text: string) => \`<\${tag} \${props.id}>\${text}\`;
const items = For(function* ($) {
  return <li id={yield* $([1, 2])}>{yield* $(["a"])}</li>;
});
console.log(items.join());
`;

export const jsxOutput = "<li 1>a,<li 2>a";

/** Its types check. forcomp refuses it twice: FC1008 at 7:1, and FC1007 at 8:22. */
export const refused = `import { For, guard } from "forcomp";

interface Erased {
  size: number;
}
const erased: Erased = { size: 1 };
guard(erased.size > 0);
export const alias = For;
`;

const stepsTemplate = `import { For, guard } from "forcomp";
import { array } from "forcomp/dialects";

interface Erased {
  lines: "that no output has";
}

let failing = "";
function step<A>(name: string, value: A): A {
  if (name === failing) throw new Error(name);
  return value;
}

function run(): unknown[] {
  const straight = For(function* ($) {
    const start: number = step("start", 1);
    const a = yield* $(step("first bind", [start]));
    guard(step("guard", a > 0));
    const label = "😀 größe", b = yield* $(step("after emoji", [label]));
    step("statement", b);
    const c = Math.max(step("before a bind", 1), yield* $([2]), step("after a bind", 3));
    return step("return", c);
  });
  const branching = For(array, function* ($) {
    let sum = 0;
    if (step("test", sum === 0)) sum += yield* $(step("branch", [1]));
    for (const n of step("loop head", [1, 2])) sum += step("loop body", n) * (yield* $([n]));
    while (step("loop test", sum < 9)) sum += yield* $([4]);
    try {
      yield* $([sum]);
    } finally {
      step("finally", sum);
    }
    return yield* $(step("tail call", [sum]));
  });
  return [straight, branching];
}

for (failing of NAMES) {
  try {
    run();
  } catch (error) {
    console.log(failing, "@", (error as Error).stack?.split("\\n")[2]);
  }
}
`;

const stepNames = Object.keys(stepsIn(stepsTemplate));

/** Throws at each `step("…")` in turn, and prints the stack's frame for that call. */
export const steps = stepsTemplate.replace("NAMES", JSON.stringify(stepNames));

function stepsIn(text: string): Record<string, string> {
  return Object.fromEntries(
    text
      .split("\n")
      .flatMap((content, line) =>
        Array.from(content.matchAll(/step\("(.+?)"/g), ({ 1: name, index }) => [
          name,
          `main.ts:${line + 1}:${index + 1}`,
        ]),
      ),
  );
}

/** A module that fails inside a helper, and prints the places in main.ts that the stack has. */
export const failingHelper = `import { For, guard } from "forcomp";

try {
  For(function* ($) {
    const n = yield* $({} as number[]);
    guard(n > 0);
  });
} catch (error) {
  console.log((error as Error).stack?.match(/main\\.ts:\\d+:\\d+/g)?.join());
}
`;

/** Checks what `steps`, saved as main.ts, has printed. */
export function expectOwnPlaces(printed: string, text = steps): void {
  const frames = printed.matchAll(/^(.+) @ .*?([\w.]+:\d+:\d+)\)?$/gm);
  const found = Object.fromEntries(Array.from(frames, ([, name, place]) => [name, place]));
  expect(found, printed).toEqual(stepsIn(text));
}

/** Both programs in one build. */
export const appAndSteps = {
  ...app,
  "src/app.ts": app["src/main.ts"],
  "src/main.ts": `import "./app.js";\n${steps}`,
};

export function expectAppAndSteps(printed: string): void {
  expect(printed.split("\n")[0]).toBe(appOutput);
  expectOwnPlaces(printed, appAndSteps["src/main.ts"]);
}

/** `steps` as another tool has compiled it, with a map that leads to a main.ts that is not there. */
export function generatedSteps(name: string): Record<string, string> {
  const { code, map } = transformSync(steps, {
    loader: "ts",
    sourcemap: true,
    sourcefile: "main.ts",
  });
  const link = `//# sourceMappingURL=${name.split("/").at(-1)}.map\n`;
  return { [name]: code + link, [`${name}.map`]: map };
}

/** `printedPairs` with its tag from "#prelude", which only the option `sources` makes known. */
export const prelude = {
  "package.json": { type: "module", imports: { "#prelude": "./prelude.js" } },
  "prelude.js": 'export { For, guard } from "forcomp";',
  "src/main.ts": printedPairs.replace('"forcomp"', '"#prelude"'),
};

/** Both errors of `refused`, saved as main.ts, as forcomp prints them. */
export const refusals = /main\.ts:7:1 - error FC1008[^]*fix:[^]*main\.ts:8:22 - error FC1007/;
