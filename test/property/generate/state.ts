// State of the body's own, made before a bind and changed after it. Each run must start with it new.
import { type Declaration, initialValue } from "./declarations.ts";
import { declare, markReady, type Scope, type Variable } from "./scope.ts";
import { END, fragment, type Node, sealed, statement } from "./syntax.ts";

/** How it is made, and a change that gives the new state. `@` is its name, and `#` any value. */
const STATES: [make: string, change: string][] = [
  ["const @ = []", "@.push(#), @"],
  ["const @ = t.list()", "@.push(#), @"],
  ["const @ = t.fresh", "t.fill(@, #)"],
  ["const @ = [0].map(t.id)", "[@].forEach((all) => all.push(0)), #, @"],
  ["const { list: @ } = { list: [] }", "@.unshift(#)"],
  ["const @ = { all: [[]] }", "@.all.at(0).push(#)"],
  ["const @ = { count: 0 }", "@.count += +!#"],
  ["const @ = new Set()", "@.has(1), @.add(1).add(#).size"],
  ["const @ = [1, 2, 3].values()", "@.next(#).value"],
  ["const @ = t.counter()", "@(#)"],
  ["let @; @ = new Map()", "@.set(@.size, #).size"],
  ["let @ = null; @ ??= t.list()", "@.push(#)"],
  ["let @ = 0; [@] = [t.list()]", "@.push(#)"],
  ["let @ = 0", "[#].forEach(() => { @++ }), @"],
  ["let @ = 0; const @$ = () => ++@", "@$(#)"],
  ["class @ { static count = 0 }", "#, ++@.count"],
  ["function @() {} @.count = 0", "#, ++@.count"],
];

export function planState(outer: Scope, taken: Set<string>): Declaration {
  const [make, use] = outer.dice.pick(STATES);
  const variable: Variable = { ...declare(outer, taken, "const", "state"), use };
  const write = () => {
    markReady([variable]);
    return statement`${sealed(fragment`${make.replaceAll("@", variable.name)}`)};`;
  };
  return { variables: [variable], write };
}

/** Changes a variable's state, or with none, an object that only a temporary holds. */
export function changeState(scope: Scope, variable: Variable | undefined): Node {
  const { dice } = scope;
  const change = variable ? variable.use!.replaceAll("@", variable.name) : dice.pick(NAMELESS);
  const [before, after] = change.split("#");
  return statement`t.log(${dice.label()}, ${before}(${initialValue(scope)})${after})${END}`;
}

const NAMELESS = ["t.list().push(#)", "t.fresh.push(#)", "t.fill([], #)", "t.counter()(#)"];
