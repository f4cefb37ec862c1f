// Which methods the method form calls, and on what.
import { describe, expect, test } from "vitest";
import { EMITTERS } from "./emitters.ts";
import { programsOf } from "./programs.ts";

type Step = "bind" | "guard" | "const" | "tail";

const SOURCES = "xyzuvw";

/** Holds one value, and logs each call under the name of the bind that it comes from. */
class Traced {
  constructor(
    readonly calls: string[],
    readonly name: string,
    readonly value: unknown,
  ) {}

  map(f) {
    this.calls.push(`${this.name}.map`);
    return new Traced(this.calls, this.name, f(this.value));
  }

  flatMap(f) {
    this.calls.push(`${this.name}.flatMap`);
    return f(this.value);
  }

  withFilter(passes) {
    this.calls.push(`${this.name}.withFilter`);
    expect(passes(this.value)).toBe(true);
    return this;
  }
}

/** A flat body in which each step uses every name before it, and its result. */
function write(steps: Step[]): { text: string; value: number } {
  const names = ["1"];
  let [binds, value] = [0, 1];
  const lines = steps.map((step) => {
    const sum = names.join(" + ");
    if (step === "guard") return `guard(${sum} === ${value});`;
    const source = step === "const" ? sum : `yield* t.m("${SOURCES[binds++]}", ${sum})`;
    if (step === "tail") return `return ${source};`;
    value *= 2;
    names.push(`v${names.length}`);
    return `const ${names.at(-1)} = ${source};`;
  });
  if (steps.at(-1) !== "tail") lines.push(`return ${names.join(" + ")};`);
  return { text: `For(function* () {\n${lines.join("\n")}\n})`, value };
}

/** Scala 3.7's translation, where definitions cost one `map` only if a guard follows them. */
function scalaCalls(steps: Step[]): string {
  const [, ...generators] = steps.join(" ").split("bind");
  const calls = generators.flatMap((rest, index) => {
    const filters = [...rest.matchAll(/(const )*guard/g)].flatMap(([, definition]) =>
      definition ? ["map", "withFilter"] : ["withFilter"],
    );
    const isLast = index === generators.length - 1 && !rest.endsWith("tail");
    return [...filters, isLast ? "map" : "flatMap"].map((name) => `${SOURCES[index]}.${name}`);
  });
  return calls.join(" ");
}

function sequences(length: number): Step[][] {
  if (length === 0) return [[]];
  const steps = ["bind", "guard", "const"] as const;
  return [[], ...sequences(length - 1).flatMap((rest) => steps.map((step) => [step, ...rest]))];
}

describe.each(Object.entries(EMITTERS))("the %s emitter", (_, emit) => {
  function trace(bodies: Step[][]): string[] {
    const written = bodies.map(write);
    const texts = written.map(({ text }) => text);
    return programsOf(emit, texts).map((program, index) => {
      const calls = [];
      const t = { atEnd() {}, m: (name, value) => new Traced(calls, name, value) };
      expect(program(t, {}).value, texts[index]).toBe(written[index].value);
      return calls.join(" ");
    });
  }

  test.each([
    ["bind", "x.map"],
    ["bind bind bind", "x.flatMap y.flatMap z.map"],
    ["bind guard bind", "x.withFilter x.flatMap y.map"],
    ["bind const guard bind", "x.map x.withFilter x.flatMap y.map"],
    ["const bind const bind", "x.flatMap y.map"],
    ["bind tail", "x.flatMap"],
    ["tail", ""],
  ])("compiles `%s` to `%s`", (steps, calls) => {
    expect(trace([steps.split(" ")])).toEqual([calls]);
  });

  test("makes Scala's calls for every flat body of up to five steps", () => {
    const bodies = sequences(5)
      .filter((steps) => steps.find((step) => step !== "const") === "bind")
      .flatMap((steps) => [steps, [...steps, "tail"]]);
    const described = (calls, index) => `${bodies[index].join(" ")}: ${calls}`;
    expect(trace(bodies).map(described)).toEqual(bodies.map(scalaCalls).map(described));
  });
});
