import type TS from "typescript";
import { Kind, ts } from "./typescript.js";

type Wrapper =
  | TS.ParenthesizedExpression
  | TS.AsExpression
  | TS.SatisfiesExpression
  | TS.TypeAssertion
  | TS.NonNullExpression
  | TS.ExpressionWithTypeArguments;

export type Access = TS.PropertyAccessExpression | TS.ElementAccessExpression;

/** Parentheses and type assertions: they change no value and no receiver. */
export function isWrapper(node: TS.Node): node is Wrapper {
  const { kind } = node;
  return (
    kind === Kind.ParenthesizedExpression ||
    kind === Kind.AsExpression ||
    kind === Kind.SatisfiesExpression ||
    kind === Kind.TypeAssertionExpression ||
    kind === Kind.NonNullExpression ||
    kind === Kind.ExpressionWithTypeArguments
  );
}

export function unwrap(node: TS.Expression): TS.Expression {
  while (isWrapper(node)) node = node.expression;
  return node;
}

export function isAccess(node: TS.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The name in `a.name` or `a["name"]`. */
export function accessedName(node: Access): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  const key = node.argumentExpression;
  return ts.isStringLiteralLike(key) ? key.text : undefined;
}

export function soleArgument(call: TS.CallExpression): TS.Expression | undefined {
  const [first, second] = call.arguments;
  return first && !second && !ts.isSpreadElement(first) ? first : undefined;
}

export function isLoop(node: TS.Node): node is TS.IterationStatement {
  return ts.isIterationStatement(node, false);
}

export function isEachLoop(node: TS.Node): node is TS.ForInOrOfStatement {
  return ts.isForOfStatement(node) || ts.isForInStatement(node);
}

export function isAssignment(
  node: TS.Node,
): node is TS.AssignmentExpression<TS.AssignmentOperatorToken> {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
}

/** `++` or `--`, before or after its operand. */
export function isIncrementOrDecrement(node: TS.Node): boolean {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return node.operator === Kind.PlusPlusToken || node.operator === Kind.MinusMinusToken;
}

export function operatorOf(node: TS.BinaryExpression): string {
  return ts.tokenToString(node.operatorToken.kind)!;
}

export type Sort = "primitive" | "object" | "unknown";

/** What an expression gives, as far as its outermost syntax tells. */
export function sortOf(value: TS.Expression): Sort {
  const node = unwrap(value);
  if (ts.isBinaryExpression(node)) {
    return /^(=|,|(&&|\|\||\?\?)=?)$/.test(operatorOf(node)) ? "unknown" : "primitive";
  }
  const isMade = isPattern(node) || ts.isNewExpression(node) || ts.isFunctionLike(node);
  if (isMade || node.kind === Kind.RegularExpressionLiteral) return "object";
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  const isWord = [Kind.TrueKeyword, Kind.FalseKeyword, Kind.NullKeyword].includes(node.kind);
  const isText = ts.isLiteralExpression(node) || ts.isTemplateExpression(node);
  return isUnary || isWord || isText ? "primitive" : "unknown";
}

/** Whether `node`, as the target of an assignment, destructures. */
export function isPattern(node: TS.Node): boolean {
  return ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

/** Whether `value` is a function or class that takes its name from what it is assigned to. */
export function isAnonymous(value: TS.Expression): boolean {
  const node = unwrap(value);
  const mayHaveName = ts.isFunctionExpression(node) || ts.isClassExpression(node);
  return mayHaveName ? node.name === undefined : ts.isArrowFunction(node);
}

export function isStatementList(node: TS.Node): node is TS.BlockLike {
  return "statements" in node;
}

export type Keyword = "var" | "let" | "const" | "using" | "await using";

export function keywordOf(list: TS.VariableDeclarationList): Keyword {
  const { NodeFlags } = ts;
  const flags = list.flags & NodeFlags.BlockScoped;
  if (flags === NodeFlags.Const) return "const";
  if (flags === NodeFlags.Let) return "let";
  if (flags === NodeFlags.Using) return "using";
  return flags === NodeFlags.AwaitUsing ? "await using" : "var";
}

/** `using` or `await using`. */
export function isUsing(node: TS.Node): boolean {
  const list = ts.isVariableStatement(node) ? node.declarationList : node;
  return ts.isVariableDeclarationList(list) && keywordOf(list).endsWith("using");
}

export function hasModifier(node: TS.HasModifiers, kind: TS.ModifierSyntaxKind): boolean {
  return node.modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

/** Those that take an argument: TypeScript's `this` parameter is only a type. */
export function valueParameters(fn: TS.FunctionExpression): TS.ParameterDeclaration[] {
  return fn.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

export function boundNames(name: TS.BindingName): TS.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((item) => (ts.isBindingElement(item) ? boundNames(item.name) : []));
}

/** The innermost statement that `node` ends with, short of entering a block. */
export function lastStatement(node: TS.Statement): TS.Statement {
  if (ts.isIfStatement(node)) return lastStatement(node.elseStatement ?? node.thenStatement);
  const endsWithBody = ts.isLabeledStatement(node) || (isLoop(node) && !ts.isDoStatement(node));
  return endsWithBody ? lastStatement(node.statement) : node;
}

/** Whether a statement's text would run on into a following `(`, `[` or template. */
export function lacksSemicolon(node: TS.Statement, text: string): boolean {
  if (text[node.end - 1] === ";") return false;
  const statement = lastStatement(node);
  if (ts.isFunctionDeclaration(statement)) return statement.body === undefined;
  return !(
    ts.isBlock(statement) ||
    ts.isTryStatement(statement) ||
    ts.isSwitchStatement(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isEnumDeclaration(statement)
  );
}

export function isUseStrict(node: TS.Statement): boolean {
  return stringOf(node) === "use strict";
}

/** Whether the directives that open a list of statements ask for strict mode. */
export function opensStrict(statements: readonly TS.Statement[]): boolean {
  const first = statements.find((node) => isUseStrict(node) || stringOf(node) === undefined);
  return first !== undefined && isUseStrict(first);
}

function stringOf(node: TS.Statement): string | undefined {
  const value = ts.isExpressionStatement(node) ? node.expression : undefined;
  return value && ts.isStringLiteral(value) ? value.text : undefined;
}

/** Every name that the parser met in a file. */
export function identifiersOf(source: TS.SourceFile): ReadonlyMap<string, string> {
  // That table has no public type.
  return (source as { identifiers?: Map<string, string> }).identifiers ?? new Map();
}

/** The comments between `position` and the next token. */
export function commentsAt(text: string, position: number): TS.CommentRange[] {
  if (position < 0) return [];
  const beside = ts.getTrailingCommentRanges(text, position) ?? [];
  return [...beside, ...(ts.getLeadingCommentRanges(text, position) ?? [])];
}
