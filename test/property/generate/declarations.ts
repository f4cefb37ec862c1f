import { bind, expression, object } from "./expressions.ts";
import { classBody, closure, functionTail } from "./functions.ts";
import { bindingPattern } from "./patterns.ts";
import { planReader } from "./readers.ts";
import { declare, isOwn, markReady, type Scope, type Variable } from "./scope.ts";
import { planState } from "./state.ts";
import { commaSeparated, END, fragment, type Node, statement } from "./syntax.ts";

/** A block's names are chosen before any of its text, since they hold for all of it. */
export interface Declaration {
  variables: Variable[];
  write: (scope: Scope) => Node;
  disposes?: boolean;
}

export const initialValue = (scope: Scope): Node =>
  scope.binds && scope.dice.chance(45) ? bind(scope) : expression(scope);

function declarator(scope: Scope, variable: Variable): Node {
  const { dice } = scope;
  const name = variable.name + (dice.chance(10) ? ": unknown" : "");
  const bare = variable.keyword !== "const" && dice.chance(15);
  const node = bare ? fragment`${name}` : fragment`${name} = ${initialValue(scope)}`;
  markReady([variable]);
  return node;
}

/** `let a = …, b` or `const [a, b] = …`, without the end of the statement. */
export function declarators(scope: Scope, variables: Variable[]): Node {
  const { keyword } = variables[0]!;
  if (scope.dice.chance(80)) {
    return fragment`${keyword} ${commaSeparated(variables.map((each) => declarator(scope, each)))}`;
  }
  const before = new Map([...scope.variables].map(([name, each]) => [name, { ...each }]));
  const { shape, source } = bindingPattern(scope, variables);
  return fragment`${keyword} ${shape} = ${source({ ...scope, variables: before })}`;
}

export function planDeclaration(outer: Scope, taken: Set<string>, inCase: boolean): Declaration {
  const { dice } = outer;
  const keyword = dice.pick(["let", "let", "const"] as const);
  const one = (
    word: Variable["keyword"],
    holds: Variable["holds"],
    text: (scope: Scope, name: string, rank: number) => Node,
  ): Declaration => {
    const rank = dice.label();
    const variable = declare(outer, taken, word, holds);
    if (holds === "function" || holds === "class") variable.rank = rank;
    const write = (scope: Scope) => {
      const node = text(scope, variable.name, Math.min(rank, scope.rank));
      markReady([variable]);
      return node;
    };
    return { variables: [variable], write };
  };
  const values = (): Declaration => {
    const variables = dice.several(1, dice.pick([1, 1, 3]), () => declare(outer, taken, keyword));
    return { variables, write: (scope) => statement`${declarators(scope, variables)}${END}` };
  };
  const resource = (scope: Scope, name: string) => {
    // Many branches share one disposal, so there it must neither throw nor differ between them.
    const maker = scope.pure ? "quietResource" : "resource";
    const [prefix, flag] = scope.awaits && dice.chance(60) ? ["await ", ", true"] : ["", ""];
    return statement`${prefix}using ${name} = t.${maker}(${dice.label()}, ${expression(scope, 1)}${flag})${END}`;
  };
  return dice.oneOf(
    [20, values],
    [
      3,
      () =>
        one(
          "function",
          "function",
          (s, name, rank) => statement`function ${name}${functionTail(s, rank)}`,
        ),
    ],
    [
      3,
      () =>
        one(
          keyword,
          "function",
          (s, name, rank) => statement`${keyword} ${name} = ${closure(s, rank)}${END}`,
        ),
    ],
    [
      1,
      () =>
        one("const", "class", (s, name, rank) => statement`class ${name} ${classBody(s, rank)}`),
    ],
    [
      2,
      () =>
        one(keyword, "object", (s, name) => statement`${keyword} ${name} = ${object(s, 1)}${END}`),
    ],
    [
      2,
      () =>
        one(
          "const",
          "list",
          (s, name) => statement`const ${name} = [${expression(s, 0)}, 2]${END}`,
        ),
    ],
    [outer.pure && !inCase && isOwn(outer) && 9, () => planReader(outer, taken)],
    [outer.hasState && !!outer.binds && 15, () => planState(outer, taken)],
    [2, () => one("let", "thunks", (_, name) => statement`let ${name} = []${END}`)],
    [1, () => ({ variables: [], write: () => statement`type T${dice.label()} = number${END}` })],
    [
      !inCase && (outer.form === "dialect" || !outer.binds) && 3,
      () => ({ variables: [], disposes: true, write: (s) => resource(s, `r${dice.label()}`) }),
    ],
  );
}
