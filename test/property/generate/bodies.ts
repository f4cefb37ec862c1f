import fc from "fast-check";
import { comprehension } from "./functions.ts";
import { Dice, type Form, type Scope, type Variable } from "./scope.ts";
import { type Node, print, smaller } from "./syntax.ts";

/** One comprehension to check. Its text may use `t`, `d`, `echo`, `nullable`, `outer` and `this`. */
export interface Body {
  text: string;
  form: Form;
  /** Whether running each branch alone, from the start, must give the same results. */
  pure: boolean;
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

function generate(dice: Dice): GeneratedBody {
  const form = dice.pick(["method", "unit", "unit", "dialect", "dialect", "dialect"] as const);
  const pure = dice.chance(40);
  const direct = dice.pick(
    pure ? ["array"] : ["result", "result", "nullable", "nullable", "array", "promise"],
  );
  const scope: Scope = {
    dice,
    form,
    pure,
    guards: (form !== "dialect" || !["result", "promise"].includes(direct)) && dice.chance(60),
    binds: false,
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
    salt: dice.between(0, 999_999),
    direct: form === "dialect" ? [direct] : [],
    tree,
    semicolons,
    places: dice.places,
  };
}

class Bodies extends fc.Arbitrary<GeneratedBody> {
  generate(random: fc.Random) {
    return new fc.Value(generate(new Dice(random)), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is GeneratedBody {
    return typeof value === "object" && value !== null && "tree" in value;
  }

  shrink(body: GeneratedBody) {
    return new fc.Stream(smaller(body.tree)).map(
      (tree) => new fc.Value({ ...body, tree, text: print(tree, body.semicolons) }, undefined),
    );
  }
}

export const bodies = new Bodies();
