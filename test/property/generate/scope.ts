import type { Random } from "fast-check";

export type Form = "method" | "unit" | "dialect";

/** The source of choices for one body, and what is the same all through it. */
export class Dice {
  #labels = 0;
  /** How many more constructs the body may have. */
  budget: number;
  /** For each bind, by its label, the constructs that it stands in. */
  readonly places = new Map<number, string[]>();
  readonly #random: Random;

  constructor(
    random: Random,
    readonly hasJsx: boolean,
  ) {
    this.#random = random;
    this.budget = this.pick([6, 12, 20, 30, 45]);
  }

  between(low: number, high: number): number {
    return this.#random.nextInt(low, high);
  }

  chance(percent: number): boolean {
    return this.between(0, 99) < percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)]!;
  }

  several<T>(low: number, high: number, make: () => T): T[] {
    return Array.from({ length: this.between(low, high) }, make);
  }

  /** Runs one of the choices, by weight. A weight of `false` rules its choice out. */
  oneOf<T>(...choices: [weight: number | false, make: () => T][]): T {
    let left = this.between(
      1,
      choices.reduce((sum, [weight]) => sum + Number(weight), 0),
    );
    return choices.find(([weight]) => (left -= Number(weight)) <= 0)![1]();
  }

  /** A number that no other place in the body has. */
  label(): number {
    return ++this.#labels;
  }
}

export interface Variable {
  name: string;
  holds:
    "value" | "function" | "class" | "object" | "list" | "thunks" | "reader" | "pausing" | "state";
  /** How it is used: see readers.ts and state.ts. */
  use?: string;
  keyword: "let" | "const" | "var" | "function";
  /** False in the text before its declaration. */
  ready: boolean;
  /** The function that declares it. Functions are numbered so that calls never form a cycle. */
  owner: number;
  rank?: number;
}

export interface Scope {
  dice: Dice;
  form: Form;
  /** No branch can see what another did: no object changes, and no nested function assigns. */
  pure: boolean;
  guards: boolean;
  /** It is pure but for state of its own: see state.ts. */
  hasState: boolean;
  /** Whether a bind may stand here, and on what: the type under test, or a plain nullable value. */
  binds: false | "type" | "nullable";
  /** Whether an `await` may stand here. */
  awaits: boolean;
  /** The name of the generator's parameter, if it has one. */
  adapter: string | undefined;
  variables: ReadonlyMap<string, Variable>;
  owner: number;
  /** Only functions of a lower rank may be called. */
  rank: number;
  hasThis: boolean;
  /** The `break`, `continue` and `return` statements that are legal here. */
  jumps: string[];
  within: string[];
}

// Few names, so that they shadow each other; some are what a compiler might call a temporary.
const NAMES = ["a", "b", "c", "x", "value", "error", "next", "_", "_a", "_value", "_result", "é"];

export const inside = (scope: Scope, place: string, ...jumps: string[]): Scope => ({
  ...scope,
  within: [...scope.within, place],
  jumps: [...scope.jumps, ...jumps],
});

/** Whether this is the outermost comprehension's own code. */
export const isOwn = ({ binds, within }: Scope): boolean =>
  binds === "type" && !within.includes("nested comprehension");

export const withoutBinds = (scope: Scope): Scope => ({ ...scope, binds: false });

export const withVariables = (scope: Scope, variables: Variable[]): Scope => ({
  ...scope,
  variables: new Map([...scope.variables, ...variables.map((each) => [each.name, each] as const)]),
});

/** Makes a variable for a block, under a name that `taken` lacks, and adds the name to it. */
export function declare(
  scope: Scope,
  taken: Set<string>,
  keyword: Variable["keyword"],
  holds: Variable["holds"] = "value",
): Variable {
  const wanted = scope.dice.pick(NAMES);
  const name = taken.has(wanted) ? `v${scope.dice.label()}` : wanted;
  taken.add(name);
  const ready = keyword === "var" || keyword === "function";
  return { name, holds, keyword, ready, owner: scope.owner };
}

export function markReady(variables: Variable[]): void {
  for (const variable of variables) variable.ready = true;
}

/** A variable to use here. Nested functions often take one that is declared further down. */
export function visible(
  scope: Scope,
  holds: Variable["holds"],
  fits: (variable: Variable) => boolean = () => true,
): Variable | undefined {
  const early = scope.dice.chance(30);
  const found = [...scope.variables.values()].filter(
    (variable) =>
      variable.holds === holds &&
      (variable.ready || (early && variable.owner !== scope.owner)) &&
      (variable.rank ?? 0) < scope.rank &&
      fits(variable),
  );
  return found.length > 0 ? scope.dice.pick(found) : undefined;
}

export const assignable = (scope: Scope, holds: Variable["holds"] = "value") =>
  visible(
    scope,
    holds,
    ({ keyword, owner }) => keyword !== "const" && (!scope.pure || owner === scope.owner),
  );
