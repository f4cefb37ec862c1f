import ts from "typescript";
import { references } from "./compare.ts";
import type { Body } from "./generate/bodies.ts";
import { moduleOf } from "./programs.ts";

function isSound(bodies: Body[]): boolean {
  const text = moduleOf(bodies.map((body) => body.text));
  if (ts.createSourceFile("input.ts", text, ts.ScriptTarget.Latest)["parseDiagnostics"].length > 0)
    return false;
  try {
    return references(bodies).length === bodies.length;
  } catch {
    return false;
  }
}

/** Leaves out the rare legal body that TypeScript itself cannot parse, or turns into a syntax error. */
export function usable<B extends Body>(bodies: B[]): B[] {
  if (isSound(bodies)) return bodies;
  // This one makes `strip` use tsc, as it may for the whole batch.
  const forTsc = { ...bodies[0], text: "For(function* () { a: b: for (;;); })" };
  return bodies.filter((body) => isSound([body, forTsc]));
}
