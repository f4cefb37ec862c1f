import fc from "fast-check";
import { compare, references } from "./compare.ts";
import { bodies, type GeneratedBody } from "./generate/bodies.ts";

/** Shrinks a body that has a fault, and describes the smallest one that still has it. */
export async function shrink(body: GeneratedBody, fault: string): Promise<string> {
  let smallest = { body, fault };
  const kind = (text: string) => text.split(":")[0];
  const property = fc.asyncProperty(bodies, async (candidate) => {
    let natives;
    try {
      natives = references([candidate]);
    } catch {
      // A smaller body may have lost a label or a loop that it needs.
      return true;
    }
    const [verdict] = await compare([candidate], {}, natives);
    if (!verdict?.fault || kind(verdict.fault) !== kind(fault)) return true;
    smallest = { body: candidate, fault: verdict.fault };
    return false;
  });
  await fc.check(property, { examples: [[body]], numRuns: 1 });
  const { text, salt, pure } = smallest.body;
  return `${text}\n(salt ${salt}${pure ? ", pure" : ""}) ${smallest.fault}`;
}
