// Closures that only read variables, and that reach them late or by a detour: through an object, after
// an `await` or a `yield`, or as the tag of a JSX element. Each must still see its own branch.
import type { Declaration } from "./declarations.ts";
import { declare, markReady, type Scope, type Variable, visible } from "./scope.ts";
import { END, fragment, type Node, sealed, statement } from "./syntax.ts";

/** What a closure gives: the latest variables, and what an earlier reader makes of them. */
export function reading(scope: Scope): string {
  const { dice } = scope;
  const values = [...scope.variables.values()].filter(({ holds }) => holds === "value");
  const reader = visible(scope, "reader", ({ ready }) => ready);
  const own = (reader && dice.chance(50) ? [] : values.slice(-4)).map(({ name }) =>
    dice.hasJsx && !/^[a-z]/.test(name) && dice.chance(60) ? `<${name} />` : name,
  );
  return `[${[...own, ...(reader ? [reader.name + reader.use] : [])].join(", ")}]`;
}

/** Each has the text that declares it, and what follows its name to get a reading. */
const READERS: [declare: (name: string, read: string) => string, use: string][] = [
  [(name, read) => `const ${name} = {}; ${name}.show = () => ${read}`, ".show()"],
  [(name, read) => `const ${name} = { get now() { return ${read} } }`, ".now"],
  [(name, read) => `const ${name} = new Map([[1, () => ${read}]])`, ".get(1)()"],
  [(name, read) => `const ${name} = (seen = ${read}) => seen`, "()"],
  [
    (name, read) => `const ${name} = class { seen = ${read}; static make() { return new this() } }`,
    ".make().seen",
  ],
];

/** Functions that pause. An async one waits for a gate, which may reject. */
const PAUSING: [declare: (name: string, read: string) => string, use: string][] = [
  [(name, read) => `async function ${name}(gate) { await t.opened(gate); return ${read} }`, "task"],
  [
    (name, read) =>
      `const ${name} = async (gate) => { try { await gate } catch { return [0, ${read}] } return ${read} }`,
    "task",
  ],
  [
    (name, read) =>
      `const ${name} = async (gate) => { let last; for await (const _gate of [t.opened(gate), 1]) last = ${read}; return [last, ${read}] }`,
    "task",
  ],
  [
    (name, read) =>
      `const ${name} = (() => { const _note = (_seen) => { _seen.push(${read}); return {} }; return async (gate) => { const _seen = [], _end = _note.bind(null, _seen); try { using _a = { [Symbol.dispose]: _end }; await using _b = { [Symbol.asyncDispose]: _end }, _c = _b; for (const _item of { [Symbol.iterator]: () => Object.assign([1].values(), { return: _end }) }) await gate } catch {} return _seen } })()`,
    "task",
  ],
  [(name, read) => `function* ${name}(..._all) { for (;;) yield [_all, ${read}] }`, "steps"],
  [(name, read) => `const ${name} = { *each() { for (;;) yield ${read} } }.each`, "steps"],
];

export function planReader(outer: Scope, taken: Set<string>): Declaration {
  const { dice } = outer;
  const pauses = dice.chance(40);
  const [text, use] = dice.pick(pauses ? PAUSING : READERS);
  const variable: Variable = {
    ...declare(outer, taken, "const", pauses ? "pausing" : "reader"),
    use,
  };
  const write = (scope: Scope) => {
    const node = statement`${sealed(fragment`${text(variable.name, reading(scope))}`)};`;
    markReady([variable]);
    return node;
  };
  return { variables: [variable], write };
}

/** Calls a function that pauses, and leaves it to go on when all the branches are over. */
export function startLate(scope: Scope, { name, use }: Variable): Node {
  const values = [...scope.variables.values()].filter((v) => v.holds === "value" && v.ready);
  const key = `[${scope.dice.label()}, ${values
    .slice(-4)
    .map((each) => each.name)
    .join(", ")}]`;
  const started =
    use === "task" ? `t.lateTask(${key}, ${name})` : `t.lateSteps(${key}, ${name}(1))`;
  return statement`${started}${END}`;
}
