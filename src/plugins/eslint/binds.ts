// Edits that write a bind, which has the lowest precedence of all.
import type { CallExpression, Function, Node } from "estree";
import { isMemberOfDollar } from "../../compiler/analyze/combinators.js";
import { type Edit, outwards, type Range, rangeOf, type SourceCode } from "./linter.js";

/** Puts `yield* operand` in the place of `node`. */
export function bindAt(code: SourceCode, node: Node, operand: string): Edit {
  const [, parent] = outwards(code, node);
  const range = rangeOf(node);
  const bind = `yield* ${operand}`;
  return parent && takesBind(parent, node)
    ? { range, text: bind }
    : inParentheses(code, node, range, bind);
}

/** Puts `text`, in parentheses, in the place of `range`, which starts where `node` does. */
export function inParentheses(code: SourceCode, node: Node, range: Range, text: string): Edit {
  const [statement, list] = outwards(code, node).filter((outer) =>
    /Statement$|^SwitchCase$/.test(outer.type),
  );
  const siblings =
    list?.type === "BlockStatement"
      ? list.body
      : list?.type === "SwitchCase"
        ? list.consequent
        : [];
  const opens = statement !== undefined && rangeOf(statement)[0] === range[0];
  const before = opens
    ? siblings[siblings.findIndex((sibling) => sibling === statement) - 1]
    : undefined;
  // Without a semicolon, the parenthesis would call the line above.
  const isOpen = before !== undefined && code.text[rangeOf(before)[1] - 1] !== ";";
  return { range, text: `${isOpen ? ";" : ""}(${text})` };
}

/** The name of a body's parameter `$`. */
export function dollarOf({ params }: Function): string | undefined {
  const last = params.at(-1);
  return last?.type === "Identifier" && last.name !== "this" ? last.name : undefined;
}

/** Whether `node` is `$(…)`, `$.all(…)` or the like, where `dollar` is the name of `$`. */
export function callsDollar(node: Node, dollar: string | undefined): node is CallExpression {
  if (node.type !== "CallExpression" || node.optional) return false;
  const { callee } = node;
  const isMember =
    callee.type === "MemberExpression" &&
    !callee.computed &&
    callee.property.type === "Identifier" &&
    isMemberOfDollar(callee.property.name);
  const name = isMember ? callee.object : callee;
  const fits = isMember || [1, 2].includes(node.arguments.length);
  return name.type === "Identifier" && name.name === dollar && fits;
}

function takesBind(parent: Node, node: Node): boolean {
  switch (parent.type) {
    case "ExpressionStatement":
    case "ReturnStatement":
    case "VariableDeclarator":
    case "AssignmentExpression":
    case "ArrayExpression":
    case "Property":
      return true;
    case "ConditionalExpression":
      return parent.test !== node;
    case "CallExpression":
    case "NewExpression":
      return parent.callee !== node;
    default:
      return false;
  }
}
