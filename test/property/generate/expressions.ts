// `t` is the probe: each use of it is a logged side effect, and its first argument names the place.
import { closure, comprehension, thunk } from "./functions.ts";
import { assignmentPattern } from "./patterns.ts";
import { assignable, inside, type Scope, visible } from "./scope.ts";
import {
  comma,
  commaSeparated,
  fragment,
  loose,
  type Node,
  operand,
  tight,
  whole,
} from "./syntax.ts";

const BINARY = ["+", "+", "-", "*", "**", "%", "<", ">=", "===", "!=", "&", "|", "<<", ">>>"];
const LOGICAL = ["&&", "||", "??"];
const ASSIGNMENTS = ["=", "=", "=", "+=", "+=", "-=", "*=", "**=", "|=", "&&=", "||=", "??="];

export function bind(scope: Scope, depth = 1): Node {
  const { dice, adapter } = scope;
  const label = dice.label();
  const source = dice.oneOf(
    [20, () => bindable(scope, label, depth)],
    [scope.binds === "type" && scope.pure && 2, () => fragment`t.lazy(${label}, ${thunk(scope)})`],
    [scope.binds === "type" && dice.budget > 4 && 1, () => comprehension(scope, "type")],
    [
      depth > 0 && 1,
      () =>
        fragment`${operand(expression(scope, 0))} ? ${bindable(scope, label, 0)} : ${bindable(scope, dice.label(), 0)}`,
    ],
  );
  return adapter && dice.chance(85) ? loose`yield* ${adapter}(${source})` : loose`yield* ${source}`;
}

function bindable(scope: Scope, label: number, depth: number): Node {
  const maker = scope.binds === "type" ? (scope.awaits ? "a" : "m") : "log";
  scope.dice.places.set(label, scope.within);
  return depth > 0 && scope.dice.chance(50)
    ? fragment`t.${maker}(${label}, ${expression(scope, depth - 1)})`
    : fragment`t.${maker}(${label})`;
}

function leaf(scope: Scope): Node {
  const { dice } = scope;
  const variable = visible(scope, "value");
  return dice.oneOf(
    [!!variable && 10, () => tight`${variable!.name}`],
    [!!scope.binds && 9, () => bind(scope, 0)],
    [scope.awaits && 4, () => loose`await t.p(${dice.label()})`],
    [4, () => tight`t.log(${dice.label()})`],
    [1, () => tight`${dice.pick(["0", "1", "2", "null", "undefined", '"s"', "true"])}`],
  );
}

/** An expression whose value is a primitive. */
export function expression(scope: Scope, depth = 2): Node {
  const { dice } = scope;
  if (depth <= 0 || dice.budget <= 0 || dice.chance(25)) return leaf(scope);
  dice.budget--;
  const any = () => expression(scope, depth - 1);
  const side = () => operand(any());
  const maybe = () => operand(expression(inside(scope, "condition"), depth - 1));
  const coerced = () => (dice.chance(15) ? fragment`t.boxed(${dice.label()})` : side());
  const list = () => elements(scope, depth - 1);
  const id = dice.label();
  return dice.oneOf(
    [!!scope.binds && 8, () => bind(scope, depth)],
    [scope.awaits && 4, () => loose`await t.p(${id}, ${any()})`],
    [scope.awaits && 2, () => loose`await ${side()}`],
    [5, () => tight`t.log(${id}, ${list()})`],
    [5, () => loose`${coerced()} ${dice.pick(BINARY)} ${coerced()}`],
    [1, () => loose`${side()} + ${side()} * ${side()}`],
    // In the head of a `for`, it needs parentheses as a comma does.
    [1, () => comma`${side()} in ${object(scope, depth - 1)}`],
    [2, () => loose`${dice.pick(["!", "-", "+", "~", "void ", "typeof "])}${side()}`],
    [5, () => loose`${side()} ${dice.pick(LOGICAL)} ${maybe()}`],
    [1, () => loose`${side()} && ${maybe()} || ${maybe()}`],
    [4, () => loose`${side()} ? ${maybe()} : ${expression(inside(scope, "condition"), depth - 1)}`],
    [2, () => comma`${any()}, ${any()}`],
    [9, () => assignment(scope, depth)],
    [2, () => tight`\`<\${${coerced()}}|\${${whole(any())}}>\``],
    [1, () => tight`${callee(scope, depth - 1)}\`a\${${any()}}\\n\${${any()}}\``],
    [2, () => tight`t.log(${id}, [${list()}${dice.pick(["", ",", ", , 1"])}])`],
    [3, () => tight`t.log(${id}, { ${properties(scope, depth - 1)} })`],
    [2, () => tight`${member(scope, depth - 1)}`],
    [1, () => loose`delete ${member(scope, depth - 1)}`],
    [6, () => tight`${callee(scope, depth - 1)}(${list()})`],
    [1, () => tight`new ${constructor(scope, depth - 1)}(${list()}).x`],
    [5, () => optionalChain(scope, depth - 1)],
    [1, () => tight`echo(t, ${list()})`],
    [1, () => tight`(${closure(scope)})(${any()})`],
    [scope.hasThis && 1, () => tight`t.log(${id}, this)`],
    [dice.budget > 4 && 1, () => tight`${comprehension(scope, "nullable")}`],
    [1, () => loose`${side()} ${dice.pick(["as number", "satisfies unknown"])}`],
    [1, () => tight`${side()}!`],
    [1, () => tight`(${dice.pick(["", "/* note */ ", "// note\n"])}${whole(any())})`],
  );
}

export function assignment(scope: Scope, depth: number): Node {
  const { dice } = scope;
  const operator = dice.pick(ASSIGNMENTS);
  const right = LOGICAL.includes(operator.slice(0, 2)) ? inside(scope, "condition") : scope;
  const callable = assignable(scope, "function");
  const holder = assignable(scope, "object");
  return dice.oneOf(
    [12, () => loose`${target(scope, depth - 1)} ${operator} ${expression(right, depth - 1)}`],
    [2, () => loose`${target(scope, depth - 1)}${dice.pick(["++", "--"])}`],
    [1, () => loose`${dice.pick(["++", "--"])}${target(scope, depth - 1)}`],
    [3, () => assignmentPattern(scope, depth - 1)],
    [!!callable && 2, () => comma`${callable!.name} = t.object(${dice.label()}).m, 1`],
    [!!holder && 3, () => comma`${holder!.name} = t.object(${dice.label()}), 1`],
  );
}

export function target(scope: Scope, depth: number): Node {
  const variable = assignable(scope);
  return variable && scope.dice.chance(80) ? fragment`${variable.name}` : member(scope, depth);
}

export function object(scope: Scope, depth: number): Node {
  const { dice } = scope;
  const variable = visible(scope, "object");
  return dice.oneOf(
    [!!variable && 5, () => fragment`${variable!.name}`],
    [3, () => fragment`t.object(${dice.label()})`],
    [2, () => fragment`t.object(${dice.label()}, ${expression(scope, depth)})`],
    [1, () => fragment`t.object(${dice.label()}).child`],
  );
}

function member(scope: Scope, depth: number): Node {
  const base = object(scope, depth);
  return scope.dice.chance(50)
    ? fragment`${base}.x`
    : fragment`${base}[${whole(expression(scope, depth))}]`;
}

function callee(scope: Scope, depth: number): Node {
  const { dice } = scope;
  const variable = visible(scope, "function");
  return dice.oneOf(
    [!!variable && 14, () => fragment`${variable!.name}`],
    [4, () => fragment`${object(scope, depth)}.m`],
    [2, () => fragment`${object(scope, depth)}[t.key("m", ${expression(scope, depth)})]`],
    [1, () => fragment`(${object(scope, depth)}.m${dice.pick(["", " as Function", "!"])})`],
    [1, () => fragment`(0, ${object(scope, depth)}.m)`],
    [
      1,
      () => fragment`(${operand(expression(scope, depth))} ? t.object(${dice.label()}).m : t.id)`,
    ],
  );
}

function constructor(scope: Scope, depth: number): Node {
  const variable = visible(scope, "class");
  return variable ? fragment`${variable.name}` : fragment`(${object(scope, depth)}.Class)`;
}

function optionalChain(scope: Scope, depth: number): Node {
  const { dice } = scope;
  const rest = inside(scope, "optional chain");
  const key = (name: string) => fragment`[t.key("${name}", ${expression(rest, depth)})]`;
  const call = () => fragment`(${elements(rest, depth)})`;
  // Each link starts with the dot or bracket that follows an object that may be missing.
  const link = () =>
    dice.oneOf(
      [2, () => fragment`?.maybe`],
      [1, () => fragment`?.${key("maybe")}`],
      [1, () => fragment`?.child${key("maybe")}`],
      [1, () => fragment`?.self${call()}`],
    );
  const last = () =>
    dice.oneOf(
      [1, () => fragment`?.x`],
      [2, () => fragment`?.[${expression(rest, depth)}]`],
      [3, () => fragment`?.m${call()}`],
      [1, () => fragment`?.child!.m${call()}`],
      [2, () => fragment`?.maybeM?.${call()}`],
      [1, () => fragment`?.${key("maybeM")}?.${call()}`],
    );
  const start = fragment`${object(scope, depth)}.maybe`;
  const links = dice.several(0, 2, link).reduce((chain, next) => fragment`${chain}${next}`, start);
  return dice.oneOf(
    [8, () => tight`${links}${last()}`],
    [2, () => tight`${object(scope, depth)}.maybeM?.${call()}`],
    [1, () => loose`delete ${links}?.[${expression(rest, depth)}]`],
  );
}

export function elements(scope: Scope, depth: number): Node {
  const { dice } = scope;
  const list = visible(scope, "list");
  return commaSeparated(
    dice.several(1, 3, () =>
      dice.oneOf(
        [12, () => expression(scope, depth)],
        [1, () => fragment`...t.iterable(${dice.label()}, ${expression(scope, depth)})`],
        [!!list && 2, () => fragment`...${list!.name}`],
        [!!list && !scope.pure && 2, () => fragment`t.grow(${list!.name})`],
      ),
    ),
  );
}

function properties(scope: Scope, depth: number): Node {
  const { dice } = scope;
  const any = () => expression(scope, depth);
  return commaSeparated(
    dice.several(1, 3, () => {
      const variable = visible(scope, "value");
      return dice.oneOf(
        [4, () => fragment`${dice.pick(["p", "q", '"r s"', "1"])}: ${any()}`],
        [2, () => fragment`[${any()}]: ${any()}`],
        [1, () => fragment`[t.boxed(${dice.label()})]: ${any()}`],
        [2, () => fragment`...${object(scope, depth)}`],
        [1, () => fragment`[${any()}]() {}`],
        [1, () => fragment`get g() { return t.log(${dice.label()}) }`],
        [!!variable && 3, () => fragment`${variable!.name}`],
      );
    }),
  );
}
