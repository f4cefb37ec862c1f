// A body's text for the reference on a stream. Each `finally` of a `try` that binds asks regions.ts
// whether to run in place, or to leave a copy of itself for later.
import ts from "typescript";
import type { Unspecified } from "./allowances.ts";
import { holds, isBind } from "./jumps.ts";

// TypeScript's binder and its test for a target are exported, though not declared.
const bindSourceFile = ts["bindSourceFile"];
const isAssignmentTarget = ts["isAssignmentTarget"];

const nodesIn = (node: ts.Node): ts.Node[] => {
  const all = [node];
  for (const each of all) ts.forEachChild(each, (child) => void all.push(child));
  return all;
};

const functionOf = (node: ts.Node) =>
  ts.findAncestor(node, (each) => ts.isFunctionLike(each) || ts.isPropertyDeclaration(each));
const scopeOf = (name: ts.Identifier) =>
  ts.findAncestor(name, (node) => !!node["locals"]?.has(name.escapedText));

function variablesIn(node: ts.Node): ts.Identifier[] {
  const isKey = (name: ts.Identifier) =>
    name.parent["propertyName"] === name ||
    (name.parent["name"] === name &&
      !ts.isShorthandPropertyAssignment(name.parent) &&
      !ts.isVariableDeclaration(name.parent) &&
      !ts.isBindingElement(name.parent));
  return nodesIn(node)
    .filter(ts.isIdentifier)
    .filter((name) => !isKey(name) && scopeOf(name));
}

function isCalled(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isTaggedTemplateExpression(parent)) return true;
  if (!ts.isCallOrNewExpression(parent)) return false;
  return parent.expression === name || parent.expression.getText() === "t.call";
}

/** The variables that `block` needs its branch's values of, or why values are not enough. */
function captures(block: ts.Block, body: ts.SignatureDeclaration): string[] | Unspecified {
  if (holds(block, ts.isThrowStatement)) return "a postponed finally has a throw statement";
  const names = variablesIn(block).filter(
    (name) => scopeOf(name)!.pos < block.pos && name.text !== body.parameters[0]?.name.getText(),
  );
  const assigns = (name: ts.Identifier) =>
    isAssignmentTarget(name) ||
    (name.parent["name"] === name && !ts.isShorthandPropertyAssignment(name.parent));
  if (names.some(assigns)) return "a postponed finally assigns a variable";
  const isIndirect = (name: ts.Identifier) =>
    isCalled(name) || functionOf(name) !== body || functionOf(scopeOf(name)!) !== body;
  if (names.some(isIndirect))
    return "a postponed finally depends on more than the values of variables";
  // A variable that a nested function assigns is one variable for all branches.
  const shared = variablesIn(body).filter((n) => isAssignmentTarget(n) && functionOf(n) !== body);
  const isShared = (name: ts.Identifier) =>
    shared.some((other) => other.text === name.text && scopeOf(other) === scopeOf(name));
  return [...new Set(names.filter((name) => !isShared(name)).map(({ text }) => text))];
}

function isOnStream(body: ts.Node | undefined): body is ts.FunctionExpression {
  const call = body?.parent;
  return !!call && ts.isCallExpression(call) && call.getText().startsWith("For(d,");
}

function printTry(node: ts.TryStatement, block: ts.Block, body: ts.FunctionExpression): string {
  const giveUp = (reason: Unspecified) => `t.regions?.giveUp("${reason}")`;
  const names = captures(block, body);
  const code = print(block);
  const generator = `${body.modifiers ? "async " : ""}function* () ${code}`;
  const capture =
    typeof names === "string"
      ? giveUp(names)
      : `((${names}) => (${generator}).bind(this))(${names})`;
  const inPlace = holds(block, isBind) ? giveUp("only the finally of a try binds") : "";
  return `{ const region$ = t.regions?.enter("finally");
try ${print(node.tryBlock)} ${node.catchClause ? print(node.catchClause) : ""}
finally { if (!t.regions?.postpones(region$, () => ${capture})) { ${inPlace}; ${code} } } }`;
}

function print(node: ts.Node): string {
  if (ts.isTryStatement(node) && node.finallyBlock && holds(node, isBind)) {
    const body = functionOf(node);
    if (isOnStream(body)) return printTry(node, node.finallyBlock, body);
  }
  const { text } = node.getSourceFile();
  let [out, from] = ["", node.getStart()];
  ts.forEachChild(node, (child) => {
    if (!text.slice(child.pos, child.end).includes("finally")) return;
    out += text.slice(from, child.getStart()) + print(child);
    from = child.end;
  });
  return out + text.slice(from, node.end);
}

export function withPostponedFinally(text: string, filename = "input.ts"): string {
  if (!text.includes("finally")) return text;
  const file = ts.createSourceFile(filename, text, ts.ScriptTarget.Latest, true);
  bindSourceFile(file, { target: ts.ScriptTarget.Latest });
  return print(file);
}
