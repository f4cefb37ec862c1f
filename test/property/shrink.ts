import { compare, type Verdict } from "./compare.ts";
import type { GeneratedBody } from "./generate/bodies.ts";
import { print, smaller } from "./generate/syntax.ts";

/** Candidates are compiled many to a module. */
const BATCH = 12;

/** Where a fault was seen, and of what sort it is. */
export const kindOf = (fault: string): string => fault.split(":")[0]!;

/** Shrinks a body that has a fault, and describes the smallest one that still has it. */
export async function shrink(body: GeneratedBody, { fault, narrowed }: Verdict): Promise<string> {
  const kind = kindOf(fault!);
  // Steps that have failed mostly fail again, so each pass goes on from where the last step was found.
  for (let from = 0; ;) {
    const trees = [...smaller(body.tree)];
    const start = from;
    let found = -1;
    for (; found < 0 && from < trees.length; from += BATCH) {
      const batch = trees
        .slice(from, from + BATCH)
        .map((tree) => ({ ...body, tree, text: print(tree, body.semicolons) }));
      const verdicts = await compare(batch, narrowed);
      found = verdicts.findIndex((verdict) => verdict.fault && kindOf(verdict.fault) === kind);
      if (found >= 0) [body, fault] = [batch[found], verdicts[found].fault];
    }
    if (found < 0 && start === 0) break;
    from = found < 0 ? 0 : from - BATCH + found;
  }
  return `${body.text}\n(salt ${body.salt}${body.pure ? ", pure" : ""}) ${fault}`;
}
