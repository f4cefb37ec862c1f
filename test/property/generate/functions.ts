import { bind, expression } from "./expressions.ts";
import { reading } from "./readers.ts";
import { declare, inside, isOwn, markReady, type Scope, withVariables } from "./scope.ts";
import { planState } from "./state.ts";
import { statements } from "./statements.ts";
import { END, fragment, type Node, sealed, statement } from "./syntax.ts";

/** The scope inside a nested function that has one parameter, and that parameter's name. */
function nested(outer: Scope, rank: number, hasThis: boolean): [Scope, string] {
  const owner = outer.dice.label();
  const scope: Scope = {
    ...outer,
    owner,
    rank,
    hasThis,
    binds: false,
    awaits: false,
    jumps: ["return"],
  };
  const parameter = declare(scope, new Set(), "let");
  markReady([parameter]);
  return [withVariables(scope, [parameter]), parameter.name];
}

/** The statements of a function, whose `var`s may be declared anywhere in it, or last of all. */
function functionBody(
  outer: Scope,
  taken: Set<string>,
  size: number,
  isGenerator: boolean,
): Node[] {
  const { dice } = outer;
  const hoisted = dice.chance(30) ? dice.several(1, 2, () => declare(outer, taken, "var")) : [];
  // Without a unit, only a body that binds early and late has a fair chance to compile.
  const sparing = isGenerator && outer.form === "method";
  const first = sparing && dice.chance(70) ? [statement`${bind(outer, 0)}${END}`] : [];
  const early = isGenerator && outer.hasState && dice.chance(60) ? [planState(outer, taken)] : [];
  first.push(...early.map(({ write }) => write(outer)));
  const known = [...hoisted, ...early.flatMap(({ variables }) => variables)];
  const list = statements(withVariables(outer, known), size, taken, (scope) => {
    if (sparing && dice.chance(50)) return [statement`return ${bind(scope)}${END}`];
    const values = [...scope.variables.values()].filter((v) => v.holds === "value" && v.ready);
    const state = values.map(({ name }) => name).join(", ");
    return dice.oneOf(
      [isOwn(scope) && (scope.pure ? 7 : 1), () => [statement`return ${thunk(scope)}${END}`]],
      [
        6,
        () => [statement`return t.log(${dice.label()}, ${expression(scope, 1)}, [${state}])${END}`],
      ],
      [3, () => [statement`return ${expression(scope)}${END}`]],
      [1, () => []],
    );
  });
  return [...first, ...list, ...hoisted.map(({ name }) => statement`var ${name}${END}`)];
}

/** The parameter list and body of a `function` or a method. */
export function functionTail(outer: Scope, rank: number): Node {
  const [scope, parameter] = nested(outer, rank, false);
  return sealed(fragment`(${parameter}) {${functionBody(scope, new Set([parameter]), 2, false)}}`);
}

export function closure(outer: Scope, rank = outer.rank): Node {
  const { dice } = outer;
  if (dice.chance(20)) return fragment`function ${functionTail(outer, rank)}`;
  const [scope, parameter] = nested(outer, rank, outer.hasThis);
  return sealed(
    dice.chance(70)
      ? fragment`(${parameter}) => ${expression(scope, 2)}`
      : fragment`(${parameter}) => {${functionBody(scope, new Set([parameter]), 2, false)}}`,
  );
}

export function thunk(outer: Scope): Node {
  const scope: Scope = { ...outer, owner: outer.dice.label(), binds: false };
  return sealed(fragment`() => ${reading(scope)}`);
}

export function classBody(outer: Scope, rank: number): Node {
  const [scope] = nested(outer, rank, false);
  const field = expression({ ...scope, variables: outer.variables }, 1);
  return sealed(fragment`{ x = ${field}; }`);
}

/** A whole `For(…)`: of the type under test, in the body's form, or of `nullable`. */
export function comprehension(outer: Scope, binds: "type" | "nullable", size = 2): Node {
  const { dice } = outer;
  const isNested = outer.owner !== 0;
  // A nested one always has a unit, so that only the outermost can be refused for the lack of it.
  const nestedForm = outer.form === "dialect" ? "dialect" : "unit";
  const form = binds === "nullable" ? "dialect" : isNested ? nestedForm : outer.form;
  const adapter = dice.pick(["$", "$", "$", "bind", undefined]);
  const scope: Scope = {
    ...(isNested ? inside(outer, "nested comprehension") : outer),
    form,
    binds,
    adapter,
    awaits: outer.awaits && binds === "type" && (!isNested || dice.chance(60)),
    owner: dice.label(),
    jumps: ["return"],
  };
  const body = fragment`${scope.awaits ? "async " : ""}function* (${adapter ?? ""}) {${functionBody(scope, new Set(), size, true)}}`;
  if (form === "method") return sealed(fragment`For(${body})`);
  if (form === "unit") return sealed(fragment`For(${body}, d.of)`);
  return sealed(fragment`For(${binds === "type" ? "d" : "nullable"}, ${body})`);
}
