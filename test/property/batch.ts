// Generated bodies are checked in batches, each of which a seed and a number make again.
import { hasNoReplay } from "./allowances.ts";
import { compare, isDirect, type Verdict } from "./compare.ts";
import { type Body, type GeneratedBody, sampleBodies } from "./generate/bodies.ts";
import type { Monad } from "./monads/monad.ts";
import type { Coverage } from "./coverage.ts";

export const BATCH = 50;
/** tsc takes longer to print a body than all else takes, so its emitter gets one batch in so many. */
const TSC_EVERY = 4;
/** An element anywhere changes how its whole statement is compiled, so most batches have none. */
const JSX_EVERY = 3;
const JSX = { name: "input.tsx", prelude: "const React = { createElement: (tag) => [tag] };" };
const OTHER_TYPES = 4;

/** The types that a body is compiled for by name, and a few others. Branches tell most if it is pure. */
function choose(monads: Monad[], body: Body): Monad[] {
  const weight = (monad: Monad) => {
    if (body.hasState) return monad.startsAtOnce ? 10 : 1;
    // With no reference, a trial shows only that the forms agree and clean up once.
    if (hasNoReplay(body, monad)) return 0.2;
    return body.pure === !!monad.branches ? 3 : 1;
  };
  const rank = (monad: Monad, n: number) =>
    (Math.imul(body.salt + 1, 0x9e3779b1 * (2 * n + 1)) >>> 8) / weight(monad);
  const others = monads
    .map((monad, n) => ({ monad, rank: rank(monad, n) }))
    .filter(({ monad }) => !isDirect(monad, body))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, OTHER_TYPES);
  // Half the bodies with a dialect go through `For.direct`, whatever else is chosen.
  const eager = body.form === "dialect" && body.salt % 4 < 2 && monads.find((monad) => monad.eager);
  return monads.filter(
    (m) => isDirect(m, body) || m === eager || others.some(({ monad }) => monad === m),
  );
}

export interface Failure {
  body: GeneratedBody;
  verdict: Verdict;
}

export async function checkBatch(
  seed: number,
  number: number,
  coverage: Coverage,
): Promise<Failure[]> {
  const hasJsx = number % JSX_EVERY === 1;
  const bodies = sampleBodies(seed * 1_000_003 + number, BATCH, hasJsx);
  const emitters = number % TSC_EVERY === 0 ? ["text", "nodes"] : ["text"];
  const verdicts = await compare(bodies, { emitters, choose, ...(hasJsx && JSX) });
  verdicts.forEach((verdict, n) => coverage.add(bodies[n], verdict));
  return verdicts.flatMap((verdict, n) => (verdict.fault ? [{ body: bodies[n], verdict }] : []));
}
