// Output is in proportion to input: the code after a branch is written once.
import { describe, expect, test } from "vitest";
import { compare } from "./compare.ts";
import { EMITTERS } from "./emitters.ts";
import { moduleOf } from "./programs.ts";

const STEPS = {
  if: "if (t.log(#)) sum += BIND;",
  "if and else": "if (t.log(#)) sum += BIND; else sum -= BIND;",
  "an early return": "if (t.log(#)) { if (BIND === 9) return sum; }",
  "?:": "sum += t.log(#) ? BIND : 1;",
  "??": "sum += t.log(#) ?? BIND;",
  "an optional call": "t.log(#)?.toFixed(BIND);",
  "a default": "const [v# = BIND] = [t.log(#)]; sum += v#;",
  switch: "switch (t.log(#)) { case 0: sum += BIND; case 1: sum++; break; default: sum -= BIND; }",
  "a label": "L#: { if (t.log(#)) break L#; sum += BIND; }",
  "a loop": "for (const n of [1, 2]) { if (t.log(#)) continue; sum += n * BIND; }",
  try: "try { sum += BIND; } catch { sum -= BIND; } finally { t.log(#); }",
  "a variable each": "let v# = 0; if (t.log(#)) v# = BIND; sum += v#;",
};

function body(step: string, count: number, dialect = "d"): string {
  const steps = Array.from({ length: count }, (_, index) =>
    step.replaceAll("BIND", "(yield* t.sure(1))").replaceAll("#", String(1000 + index)),
  );
  return `For(${dialect}, function* () {\nlet sum = 0;\n${steps.join("\n")}\nreturn t.log(9999, sum);\n})`;
}

describe.each(Object.entries(STEPS))("forty times %s", (_, step) => {
  const ways = Object.keys(EMITTERS).flatMap((emitter) =>
    ["d", "result", "array"].map((dialect) => [emitter, dialect]),
  );

  test.each(ways)("grows evenly through the %s emitter, in `%s`", (emitter, dialect) => {
    // Indentation is left out: it deepens with each nested callback, as it would by hand.
    const [ten, twenty, forty] = [10, 20, 40].map((count) => {
      const { code, diagnostics } = EMITTERS[emitter](moduleOf([body(step, count, dialect)]));
      expect(diagnostics).toEqual([]);
      return code.replace(/\s/g, "");
    });
    expect(forty.match(/t\.log\(\d+/g)).toHaveLength(41);
    expect(forty.length - twenty.length).toBeLessThan(2.1 * (twenty.length - ten.length));
  });

  test("does what the native generator does", async () => {
    const direct = ["result", "nullable", "array"];
    const text = body(step, 40);
    const [{ fault, runs }] = await compare([
      { text, form: "dialect", pure: false, salt: 1, direct },
    ]);
    expect(fault).toBeUndefined();
    expect(runs.length).toBeGreaterThan(0);
  });
});
