// Every loop ends by construction: its counter is text that nothing else assigns and no shrinking removes.
import { declarators } from "./declarations.ts";
import { elements, expression, target } from "./expressions.ts";
import { bindingPattern } from "./patterns.ts";
import {
  declare,
  inside,
  markReady,
  type Scope,
  type Variable,
  visible,
  withoutBinds,
  withVariables,
} from "./scope.ts";
import { ownVar, statements, substatement } from "./statements.ts";
import { END, fragment, type Node, operand, statement } from "./syntax.ts";

export function loop(outer: Scope): Node {
  const { dice } = outer;
  const id = dice.label();
  const label = dice.chance(35) ? `L${id}` : undefined;
  const prefix = label ? `${label}: ` : "";
  const jumps = ["break", "continue", ...(label ? [`break ${label}`, `continue ${label}`] : [])];
  const allowed = outer.form === "method" && dice.chance(75) ? withoutBinds(outer) : outer;
  const head = inside(allowed, "loop head");
  const bodyScope = (scope: Scope) => inside({ ...scope, within: outer.within }, "loop", ...jumps);
  const body = (scope: Scope) => substatement(bodyScope(scope));

  const i = `i${id}`;
  const counter: Variable = {
    name: i,
    holds: "value",
    keyword: "const",
    ready: true,
    owner: outer.owner,
  };
  const counted = withVariables(head, [counter]);
  const number = (scope: Scope, low: number, high: number) =>
    dice.chance(70)
      ? fragment`${high}`
      : fragment`t.between(${low}, ${high}, ${expression(scope, 1)})`;
  const test = (scope: Scope, count: string) =>
    dice.chance(85)
      ? fragment`${count} < ${number(scope, 2, dice.between(2, 3))}`
      : fragment`${count} < 3 && ${operand(expression(scope, 1))}`;
  const step = (scope: Scope) =>
    dice.chance(70) ? fragment`${i}++` : fragment`${i} += t.between(1, 2, ${expression(scope, 1)})`;

  const counting = () => {
    const start = number(head, 0, 0);
    const extra = dice.chance(25) ? [declare(head, new Set(), "let")] : [];
    const scope = withVariables(counted, extra);
    const init = extra.length
      ? fragment`${declarators(scope, extra)}, ${i} = ${number(scope, 0, 0)}`
      : fragment`${dice.pick(["let", "let", "let", "var"])} ${i} = ${start}`;
    return statement`${prefix}for (${init}; ${test(scope, i)}; ${step(scope)}) ${body(scope)}`;
  };
  const endless = () => {
    const start = dice.pick(["while (true)", "for (;;)"]);
    const rest = statements(bodyScope(counted), 3);
    return fragment`${start} {\nif (${i}++ > 1) break${END}\n{${rest}}}`;
  };
  const withCounter = () => {
    const node = dice.oneOf(
      [3, () => fragment`while (${test(counted, `${i}++`)}) ${body(counted)}`],
      [3, () => fragment`do ${body(counted)}\nwhile (${test(counted, `++${i}`)})${END}`],
      [
        1,
        () =>
          fragment`for (${expression(counted, 1)}; ${test(counted, i)}; ${step(counted)}) ${body(counted)}`,
      ],
      [2, endless],
    );
    return statement`{\nlet ${i} = 0${END}\n${prefix}${node}\n}`;
  };

  /** The part before `of` or `in`, and the scope of the body. */
  const each = (): [Node, Scope, Scope] => {
    const hoisted = ownVar(head);
    if (hoisted && dice.chance(40)) return [fragment`var ${hoisted.name}`, head, head];
    if (dice.chance(15)) return [target(head, 0), head, head];
    const variable = declare(head, new Set(), dice.pick(["const", "let"] as const));
    const unready = withVariables(head, [{ ...variable }]);
    markReady([variable]);
    return [
      fragment`${variable.keyword} ${variable.name}`,
      unready,
      withVariables(head, [variable]),
    ];
  };
  const iterable = (scope: Scope) => {
    const list = visible(scope, "list");
    // Branches that share a closed iterator get an error by design, and outside a dialect it is
    // left open whether a short circuit closes it.
    const closable = scope.form === "dialect" && dice.chance(30) ? "fragile" : "closable";
    return dice.oneOf(
      [!!list && 8, () => fragment`${list!.name}`],
      [3, () => fragment`[${elements(scope, 1)}, 3]`],
      [6, () => fragment`t.${scope.pure ? "iterable" : closable}(${id}, ${expression(scope, 1)})`],
      [1, () => fragment`"a😀"`],
    );
  };
  const forOf = () => {
    const [left, source, scope] = each();
    return statement`${prefix}for (${left} of ${iterable(source)}) ${body(scope)}`;
  };
  const forAwait = () => {
    const [left, source, scope] = each();
    const items = dice.oneOf(
      [6, () => fragment`t.pages(${iterable(source)})`],
      [2, () => iterable(source)],
      [1, () => fragment`[t.p(${id}), ${expression(source, 1)}]`],
    );
    return statement`${prefix}for await (${left} of ${items}) ${body(scope)}`;
  };
  const forIn = () => {
    const [left, source, scope] = each();
    const list = visible(source, "list");
    const keys = list
      ? fragment`${list.name}`
      : fragment`{ p: ${expression(source, 1)}, 1: 1, __proto__: { q: 1 } }`;
    return statement`${prefix}for (${left} in ${keys}) ${body(scope)}`;
  };
  const forOfPattern = () => {
    const taken = new Set<string>();
    const variables = dice.several(1, 2, () => declare(head, taken, "let"));
    const unready = withVariables(
      head,
      variables.map((variable) => ({ ...variable })),
    );
    const scope = withVariables(head, variables);
    const { shape, source } = bindingPattern(scope, variables);
    return statement`${prefix}for (let ${shape} of [${source(unready)}, ${source(unready)}]) ${body(scope)}`;
  };
  const forOfUsing = () => {
    const maker = `t.${outer.pure ? "quietResource" : "resource"}`;
    const waits = outer.awaits && dice.chance(60);
    const start = `for ${outer.awaits && dice.chance(30) ? "await " : ""}(${waits ? "await " : ""}`;
    const make = (at: number) => `${maker}(${at}, 0, ${waits})`;
    return statement`${prefix}${start}using r${id} of [${make(id)}, ${make(dice.label())}]) ${body(head)}`;
  };
  return dice.oneOf(
    [10, counting],
    [10, withCounter],
    [10, forOf],
    [outer.awaits && 14, forAwait],
    [3, forIn],
    [2, forOfPattern],
    [outer.form === "dialect" && 1, forOfUsing],
    [
      !outer.pure && 2,
      () => statement`${prefix}while (t.again(${id}, ${expression(head, 1)})) ${body(head)}`,
    ],
  );
}
