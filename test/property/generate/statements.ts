import { declarators, initialValue, planDeclaration } from "./declarations.ts";
import { assignment, bind, expression } from "./expressions.ts";
import { thunk } from "./functions.ts";
import { loop } from "./loops.ts";
import { startLate } from "./readers.ts";
import {
  assignable,
  declare,
  inside,
  isOwn,
  markReady,
  type Scope,
  type Variable,
  visible,
  withoutBinds,
  withVariables,
} from "./scope.ts";
import { changeState } from "./state.ts";
import { END, fragment, type Node, operand, statement, whole } from "./syntax.ts";

/** The statements of one block. `finish` adds the last ones, when all of its names are in scope. */
export function statements(
  outer: Scope,
  size: number,
  taken = new Set<string>(),
  finish: (scope: Scope) => Node[] = (scope) => (scope.dice.chance(12) ? [leave(scope)] : []),
): Node[] {
  const { dice } = outer;
  const plan = dice.several(Math.ceil(size / 2), size, () =>
    dice.chance(35) ? planDeclaration(outer, taken, false) : undefined,
  );
  let scope = withVariables(
    outer,
    plan.flatMap((step) => step?.variables ?? []),
  );
  const list = plan.map((step) => {
    const node = step ? step.write(scope) : anyStatement(scope);
    if (step?.disposes) scope = inside(scope, "using");
    return node;
  });
  return [...list, ...finish(scope)];
}

const block = (scope: Scope, taken?: Set<string>) => fragment`{${statements(scope, 3, taken)}}`;

export const substatement = (scope: Scope): Node =>
  scope.dice.chance(75) ? statement`${block(scope)}` : anyStatement(scope);

export const ownVar = (scope: Scope): Variable | undefined =>
  visible(scope, "value", ({ keyword, owner }) => keyword === "var" && owner === scope.owner);

function leave(scope: Scope): Node {
  const { dice, jumps } = scope;
  const local = jumps.filter((jump) => jump !== "return");
  const returns = jumps.includes("return");
  return dice.oneOf(
    [local.length > 0 && 12, () => statement`${dice.pick(local)}${END}`],
    [returns && 3, () => statement`return ${whole(initialValue(scope))}${END}`],
    [returns && 1, () => statement`return${END}`],
    [
      scope.within.includes("try") ? 8 : 1,
      () => statement`throw t.error(${dice.label()}, ${expression(scope, 1)})${END}`,
    ],
  );
}

function anyStatement(scope: Scope): Node {
  const { dice } = scope;
  const id = dice.label();
  const nests = dice.budget-- > 0;
  const hoisted = ownVar(scope);
  const thunks = assignable(scope, "thunks");
  const list = visible(scope, "list");
  const pausing = visible(scope, "pausing", ({ ready }) => ready);
  // Only the function that has made it changes it, since any other may be called to take a reading.
  const state = visible(scope, "state", ({ ready, owner }) => ready && owner === scope.owner);
  const branch = () => substatement(inside(scope, "if"));
  const test = () => whole(expression(scope, 1));
  const rarely = () => fragment`t.rarely(${id}, ${expression(scope, 1)})`;
  const simple = (node: Node) => statement`${whole(node)}${END}`;
  return dice.oneOf(
    [!!scope.binds && 5, () => simple(bind(scope))],
    [5, () => statement`t.log(${id}, ${expression(scope, 3)})${END}`],
    [3, () => simple(expression(scope, 3))],
    [8, () => simple(assignment(scope, 2))],
    [!!hoisted && 4, () => statement`${declarators(scope, [hoisted!])}${END}`],
    [!!scope.binds && scope.guards && 4, () => statement`guard(!${rarely()})${END}`],
    [
      !!scope.binds && scope.guards && 1,
      () => statement`guard(${operand(expression(scope, 1))} !== 1)${END}`,
    ],
    [4, () => statement`if (${rarely()}) ${leave(scope)}`],
    [!!thunks && 5, () => statement`${thunks!.name} = [...${thunks!.name}, ${thunk(scope)}]${END}`],
    [!!thunks && 3, () => statement`t.call(${id}, ${thunks!.name})${END}`],
    [!scope.pure && 2, () => statement`t.atEnd(${thunk(scope)})${END}`],
    [scope.pure && isOwn(scope) && 7, () => statement`t.late(${id}, ${thunk(scope)})${END}`],
    [!!pausing && isOwn(scope) && 20, () => startLate(scope, pausing!)],
    [!!state && 30, () => changeState(scope, state)],
    [scope.hasState && !!scope.binds && 4, () => changeState(scope, undefined)],
    // Long enough to be cut into several chains.
    [
      scope.pure && scope.form !== "method" && isOwn(scope) && !scope.within.includes("loop") && 1,
      () => statement`for (const _step of Array(33)) yield* t.holding([0])${END}`,
    ],
    [
      !!list && !scope.pure && 4,
      () => statement`${dice.pick([`t.grow(${list!.name})`, `${list!.name}.pop()`])}${END}`,
    ],
    [1, () => statement`// note ${id}\n${dice.pick([";", "{}"])}`],
    [nests && 4, () => statement`if (${test()}) ${branch()}`],
    [nests && 5, () => statement`if (${test()}) ${branch()}\nelse ${branch()}`],
    [nests && 1, () => statement`${block(scope)}`],
    [nests && 2, () => statement`L${id}: ${substatement(inside(scope, "label", `break L${id}`))}`],
    [nests && 4, () => switchStatement(scope)],
    [nests && 11, () => loop(scope)],
    [nests && (scope.form === "dialect" ? 11 : 1), () => tryStatement(scope)],
  );
}

function switchStatement(outer: Scope): Node {
  const { dice } = outer;
  const subject = fragment`t.between(0, 2, ${expression(outer, 1)})`;
  const shared = dice.chance(30) ? planDeclaration(outer, new Set(), true) : undefined;
  const scope = withVariables(inside(outer, "switch", "break"), shared?.variables ?? []);
  const count = dice.between(1, 4);
  const defaultAt = dice.between(0, count);
  const sharedAt = dice.between(0, count - 1);
  const clauses = Array.from({ length: count }, (_, index) => {
    const test = dice.chance(65)
      ? fragment`${index}`
      : fragment`t.between(0, 2, ${expression(inside(scope, "case test"), 1)})`;
    const list = [
      ...(shared && index === sharedAt ? [shared.write(scope)] : []),
      ...dice.several(0, 2, () => anyStatement(scope)),
      ...(dice.chance(50) ? [dice.chance(80) ? statement`break${END}` : leave(scope)] : []),
    ];
    return index === defaultAt ? fragment`default:${list}` : fragment`case ${test}:${list}`;
  });
  return statement`switch (${subject}) {\n${clauses.reduce((all, next) => fragment`${all}${next}`)}}`;
}

function tryStatement(outer: Scope): Node {
  const { dice } = outer;
  const id = dice.label();
  const scope = outer.form === "dialect" ? outer : withoutBinds(outer);
  const handler = () => {
    const at = inside(scope, "catch");
    if (dice.chance(20)) return fragment` catch ${block(at)}`;
    const taken = new Set<string>();
    const variable = declare(at, taken, "let");
    const inner = withVariables(at, [variable]);
    const parameter = dice.chance(85)
      ? fragment`${variable.name}`
      : fragment`{ missing: ${variable.name} = ${expression(inner, 1)} }`;
    markReady([variable]);
    const rest = statements(inner, 2, taken);
    return fragment` catch (${parameter}) {\n${variable.name} = t.log(${dice.label()}, ${variable.name});${rest}}`;
  };
  const cleanup = () => {
    if (!scope.pure) return statements(inside(scope, "finally"), 3);
    // Many branches share one run of it, which a replay can match only if it ignores them all.
    const binds = scope.binds === "type" && dice.chance(25);
    return fragment`${binds ? "yield* t.cleanly" : "t.shared"}(${dice.label()})`;
  };
  const risky = (at: Scope) =>
    dice.chance(60) ? [statement`t.mayThrow(${dice.label()}, ${expression(at, 1)})${END}`] : [];
  const tried = statements(inside(scope, "try"), 3, undefined, (at) => [
    ...risky(at),
    ...(dice.chance(20) ? [leave(at)] : []),
  ]);
  if (dice.chance(45)) return statement`try {${tried}}${handler()}`;
  const rest = fragment`}${dice.chance(60) ? handler() : ""} finally {`;
  const [opens, closes] = ["opens", "closes"].map((word) => `t.${word}(${id});`);
  return dice.oneOf(
    [1, () => statement`try {${tried}${rest}${cleanup()}}`],
    [1, () => statement`{ ${opens} try {${tried}${rest} ${closes} ${cleanup()}} }`],
  );
}
