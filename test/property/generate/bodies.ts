import fc from "fast-check";
import { comprehension } from "./functions.ts";
import { Dice, type Form, type Scope, type Variable } from "./scope.ts";
import { type Node, print } from "./syntax.ts";

/** One comprehension to check. Its text may use `t`, `d`, `echo`, `nullable`, `outer` and `this`. */
export interface Body {
  text: string;
  form: Form;
  /** Whether running each branch alone, from the start, must give the same results. */
  pure: boolean;
  /** It is pure but for state of its own, which branches would share and no two runs may. */
  hasState?: boolean;
  /** The percentage of the bound values that hold several, where the type allows. */
  branching?: number;
  /** Decides every value that the probe gives. */
  salt: number;
  /** The dialects that it is also compiled for by name, which gives each a style of its own. */
  direct: string[];
}

export interface GeneratedBody extends Body {
  tree: Node;
  semicolons: boolean;
  places: Map<number, string[]>;
}

const OUTER: Variable = { name: "outer", holds: "value", keyword: "let", ready: true, owner: 0 };

export const isAsync = ({ text }: Body): boolean => /\basync function\* \((\$|bind)?\)/.test(text);

/** The dialects that a body may be compiled for by name, the likelier ones twice. */
const DIRECT = {
  plain: {
    pure: "array array array effect iterable observable asyncIterable",
    impure: "result result nullable array promise promise resultAsync effect effect",
  },
  async: {
    pure: "effect observable asyncIterable asyncIterable",
    impure: "promise promise resultAsync resultAsync effect effect observable asyncIterable",
  },
};
const WITHOUT_GUARD = ["result", "resultAsync", "promise", "effect"];

function generate(dice: Dice): GeneratedBody {
  const form = dice.chance(64) ? "dialect" : dice.pick(["method", "unit", "unit"] as const);
  const pure = dice.chance(50);
  const awaits = form === "dialect" && dice.chance(30);
  const direct = dice.pick(DIRECT[awaits ? "async" : "plain"][pure ? "pure" : "impure"].split(" "));
  const hasState = pure && form !== "method" && dice.chance(25);
  const scope: Scope = {
    dice,
    form,
    pure,
    guards: (form !== "dialect" || !WITHOUT_GUARD.includes(direct)) && dice.chance(60),
    hasState,
    binds: false,
    awaits,
    adapter: undefined,
    variables: new Map([["outer", OUTER]]),
    owner: 0,
    rank: Infinity,
    hasThis: true,
    jumps: [],
    within: [],
  };
  const tree = comprehension(scope, "type", dice.between(2, 6));
  const semicolons = dice.chance(60);
  return {
    text: print(tree, semicolons),
    form,
    pure,
    hasState,
    salt: dice.between(0, 999_999),
    direct: form === "dialect" ? [direct] : [],
    tree,
    semicolons,
    places: dice.places,
  };
}

/** Shrinking is by `smaller`, since many candidates are best compiled at once. */
class Bodies extends fc.Arbitrary<GeneratedBody> {
  constructor(readonly hasJsx: boolean) {
    super();
  }

  generate = (random: fc.Random) =>
    new fc.Value(generate(new Dice(random, this.hasJsx)), undefined);
  canShrinkWithoutContext = () => false;
  shrink = () => fc.Stream.nil<fc.Value<GeneratedBody>>();
}

export const sampleBodies = (seed: number, numRuns: number, hasJsx = false): GeneratedBody[] =>
  fc.sample(new Bodies(hasJsx), { seed, numRuns });
