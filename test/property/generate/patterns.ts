import { expression, object, target } from "./expressions.ts";
import { inside, type Scope, type Variable } from "./scope.ts";
import { commaSeparated, fragment, type Node, tight } from "./syntax.ts";

export interface Pattern {
  shape: Node;
  /** Makes a value that the pattern can take apart. */
  source: (scope: Scope) => Node;
}

/** A pattern with one place for each of `targets`, which are made in the order of the text. */
function pattern(scope: Scope, depth: number, targets: (() => Node)[], isArray: boolean): Pattern {
  const { dice } = scope;
  const defaults = inside(scope, "default");
  const place = (make: () => Node) => {
    if (dice.chance(35)) return make();
    const value = expression(defaults, depth);
    return fragment`${make()} = ${value}`;
  };
  const item = (make: () => Node, index: number): Node => {
    const last = index === targets.length - 1;
    if (isArray) {
      return dice.oneOf(
        [8, () => place(make)],
        [1, () => fragment`, ${place(make)}`],
        [last && 1, () => fragment`...[${place(make)}]`],
        [1, () => fragment`{ length: ${place(make)} } = "ab"`],
      );
    }
    return dice.oneOf(
      [5, () => fragment`${dice.pick(["x", "y", '"z"'])}: ${place(make)}`],
      [3, () => fragment`[${expression(scope, depth)}]: ${place(make)}`],
      [1, () => fragment`child: { x: ${place(make)} }`],
      [1, () => fragment`items: [${place(make)}]`],
      [1, () => fragment`missing: { x: ${place(make)} } = ${object(defaults, depth)}`],
      [last && index > 0 && 3, () => fragment`...${make()}`],
    );
  };
  const items = commaSeparated(targets.map(item));
  if (!isArray) return { shape: fragment`{ ${items} }`, source: (at) => object(at, depth) };
  // Outside a dialect it is left open whether a short circuit closes an iterator.
  const mayThrow = scope.form === "dialect" && !scope.pure && dice.chance(15);
  const maker = mayThrow ? "fragile" : dice.pick(["closable", "closable", "iterable"]);
  return {
    shape: fragment`[${items}]`,
    source: (at) =>
      dice.chance(70)
        ? fragment`t.${maker}(${dice.label()}, ${expression(at, depth)})`
        : fragment`[undefined, ${expression(at, depth)}]`,
  };
}

/** Declares `variables`; a default may read those to its left. */
export function bindingPattern(scope: Scope, variables: Variable[]): Pattern {
  const targets = variables.map((variable) => () => {
    variable.ready = true;
    return fragment`${variable.name}`;
  });
  return pattern(scope, 1, targets, scope.dice.chance(50));
}

export function assignmentPattern(scope: Scope, depth: number): Node {
  const isArray = scope.dice.chance(50);
  const targets = scope.dice.several(1, 3, () => () => target(scope, 0));
  const { shape, source } = pattern(scope, depth, targets, isArray);
  return tight`t.log(${scope.dice.label()}, ${shape} = ${source(scope)})`;
}
