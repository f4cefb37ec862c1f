// In the method form, code before the first bind runs once, however often a lazy type then runs the
// rest. With a unit the compiler starts such a body anew for each run. Without one it cannot.
import type { Program, YieldExpression } from "estree";
import { sharedCollections } from "../../compiler/transform.js";
import { scriptPath } from "../shared/select.js";
import { withBodies } from "./bodies.js";
import { type Context, type Listeners, locationOf, optionsOf, rangeOf } from "./linter.js";

export const sharedCollection = {
  meta: {
    type: "problem",
    docs: {
      description: "Flag a collection that all the runs of a lazy comprehension would share",
    },
    schema: [],
    messages: {
      shared:
        "`{{name}}` is made once and filled after a bind, so a second run of a lazy type would see " +
        "the first run's elements. Pass a unit, as in `For(function* ($) { … }, IO.of)`.",
    },
  },

  create(context: Context): Listeners {
    let isWorthParsing = false;
    return withBodies(context, (bodies) => ({
      YieldExpression(bind: YieldExpression): void {
        const body = bodies.around(bind);
        if (body && !body.dialect && !body.unit) isWorthParsing = true;
      },
      "Program:exit": (program: Program) => isWorthParsing && check(context, program),
    }));
  },
} as const;

function check(context: Context, { body }: Program): void {
  const { sourceCode: code, filename } = context;
  // The statements alone, each at its place, since the file may be a component with markup around them.
  let script = "";
  for (const [start, end] of body.map(rangeOf)) {
    script = script.padEnd(start, "\n") + code.text.slice(start, end);
  }
  const file = scriptPath.test(filename) ? filename : `${filename}.ts`;
  for (const range of sharedCollections(script, file, optionsOf(context).compile.sources)) {
    const data = { name: code.text.slice(...range) };
    context.report({ loc: locationOf(code, range), messageId: "shared", data });
  }
}
