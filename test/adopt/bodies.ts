// The property test's generated bodies, given to the libraries' own functions in place of `For`.
import fc from "fast-check";
import { comprehension } from "../property/generate/functions.ts";
import { Dice } from "../property/generate/scope.ts";
import { type Node, type Part, print } from "../property/generate/syntax.ts";

export interface Body {
  library: "neverthrow" | "effect";
  /** An expression, which may use `t`, `d`, `outer` and `this`. */
  text: string;
  /** Decides every value that the probe gives, and how an effect is run. */
  salt: number;
}

/** What stands before and after a generator. `d.lift` makes a Result of whatever a body returns. */
export const FORMS = {
  neverthrow: [["d.lift(safeTry(", "))"]],
  effect: [
    ["Effect.gen(", ")"],
    ["Effect.gen(", ")"],
    ["gen(d.self(this), ", ")"],
    ["d.call(t, Effect.fnUntraced(", "))"],
    ["d.call(t, Effect.fnUntraced(", ", d.pipeable(t)))"],
    ["d.call(t, Effect.fn(", "))"],
    ['d.call(t, Effect.fn("span")(', ", d.pipeable(t)))"],
  ],
};

const PARAMETERS = ["", "p", "p, q = t.log(0, p)", "p, { length: q }, ...more"];

function adopted(part: Part, library: Body["library"], dice: Dice): Part {
  if (typeof part === "string") return part;
  const inner = (each: Part) => adopted(each, library, dice);
  if (Array.isArray(part)) return part.map(inner) as Node[];
  if ("needs" in part) return { ...part, node: inner(part.node) as Node };
  const [callee, dialect, , generator] = part.parts;
  if (callee !== "For(" || dialect !== "d") return { ...part, parts: part.parts.map(inner) };

  const [before, after] = dice.pick(FORMS[library]);
  const parameters = before.startsWith("d.call") ? dice.pick(PARAMETERS) : "";
  const fn = inner(generator) as Node;
  // It takes the place of the `$`.
  const parts = fn.parts.with(fn.parts.indexOf("function* (") + 1, parameters);
  return { ...part, parts: [before, { ...fn, parts }, after] };
}

function generate(dice: Dice): Body {
  const kind = dice.pick(["sync", "async", "effect", "effect"]);
  const library = kind === "effect" ? kind : "neverthrow";
  const outer = { name: "outer", holds: "value", keyword: "let", ready: true, owner: 0 } as const;
  const scope = {
    dice,
    form: "dialect",
    pure: false,
    guards: false,
    hasState: false,
    binds: false,
    awaits: kind === "async",
    adapter: undefined,
    variables: new Map([["outer", outer]]),
    owner: 0,
    rank: Infinity,
    hasThis: true,
    jumps: [],
    within: [],
  } satisfies Parameters<typeof comprehension>[0];
  const tree = adopted(comprehension(scope, "type", dice.between(2, 6)), library, dice) as Node;
  // Where a `$` stood, one bind in three of `safeTry`'s has the older spelling.
  const text = print(tree, dice.chance(60))
    .replace(/yield\* (\$|bind)\(/g, "yield* (")
    .replace(/yield\* \((t\.sure\(\d+\)|t\.[ma]\(\d+\))\)/g, (whole, bound) =>
      library === "neverthrow" && dice.chance(33)
        ? `yield* d.unwrappable(${bound}).safeUnwrap()`
        : whole,
    );
  return { library, text, salt: dice.between(0, 999_999) };
}

class Bodies extends fc.Arbitrary<Body> {
  generate(random: fc.Random): fc.Value<Body> {
    const body = generate(new Dice(random, false));
    // Most such bodies are left as written, and would prove little.
    const isDull = body.library === "neverthrow" && /\busing /.test(body.text) && body.salt % 4 > 0;
    return isDull ? this.generate(random) : new fc.Value(body, undefined);
  }

  canShrinkWithoutContext = () => false;
  shrink = () => fc.Stream.nil<fc.Value<Body>>();
}

export const sampleBodies = (seed: number, numRuns: number): Body[] =>
  fc.sample(new Bodies(), { seed, numRuns });
