// What tsc does to a file after the transformer has run, with a whole program's checker behind it.
import { expect, test } from "vitest";
import { tsconfig } from "./manual.js";
import { Project } from "./project.js";
import { compilers } from "./tools.js";

const files = {
  "package.json": {},
  "src/polyfill.ts": `declare const require: { cache: object };
export const types: string[] = [];
Object.assign(Reflect, { metadata: (_: string, type: Function) => () => void types.push(type.name) });
console.log(Object.keys(require.cache).some((path) => path.includes("node_modules")));`,
  "src/repo.ts": "export class Repo {}",
  "src/main.ts": `import { types } from "./polyfill.js";
import { For } from "forcomp";
import { array } from "forcomp/dialects";
import { Repo } from "./repo.js";

const noted: PropertyDecorator = () => {};
const o = { _rest: (n: number) => ({ n, more: 0 }) };
const [made] = For(function* ($) {
  const out = [];
  for (const n of [1, 2]) {
    const { n: t, ...others } = o._rest(yield* $([n]));
    out.push(new (class { #t = t; read() { return this.#t + others.more; } })());
  }
  class Service { @noted repo?: Repo; }
  return out;
}, Array.of);

console.log(For(array, function* ($) { return (yield* $(made)).read(); }).join(), types.join());`,
};

test.each(compilers)(
  "$name lowers classes and decorators, and keeps the order of imports",
  ({ tspc }) => {
    const project = new Project({
      ...files,
      "tsconfig.json": tsconfig({
        target: "ES2017",
        lib: ["ES2022", "DOM"],
        verbatimModuleSyntax: false,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        skipLibCheck: true,
      }),
    });
    project.succeed(tspc);
    expect(project.read("dist/main.js")).toContain("forcomp/runtime");
    expect(project.succeed("dist/main.js")).toBe("false\n1,2 Repo");
  },
);
