// The part of the rule API that ESLint and oxlint share, so that neither is needed to build or to type-check.
import type { Function, Identifier, Node, Position } from "estree";
import type TS from "typescript";
import { type CheckedOptions, checkOptions, type Options } from "../shared/options.js";

export type Range = [start: number, end: number];

export interface Edit {
  range: Range;
  text: string;
}

export interface Problem {
  loc: { start: Position; end: Position };
  messageId: string;
  data: Record<string, string>;
  fix?: () => Edit | null;
  suggest?: { messageId: string; fix: () => Edit }[];
}

export interface Variable {
  defs: { node: Node; parent?: Node | null; name: Identifier }[];
  references: { identifier: Identifier; init?: boolean; isWrite(): boolean }[];
}

export interface Scope {
  set: Map<string, Variable>;
  upper: Scope | null;
}

export interface SourceCode {
  text: string;
  getAncestors(node: Node): Node[];
  getDeclaredVariables(node: Node): Variable[];
  getLocFromIndex(index: number): Position;
  getNodeByRangeIndex(index: number): Node | null;
  getScope(node: Node): Scope;
  /** typescript-eslint's parser gives these, where it is set up for type information. */
  parserServices?: {
    program?: TS.Program | null;
    esTreeNodeToTSNodeMap?: { get(node: Node): TS.Expression };
  };
}

/** What a rule does at each type of node. */
export type Listeners = Record<string, (node: never) => unknown>;

export interface Context {
  filename: string;
  settings: { forcomp?: Options };
  sourceCode: SourceCode;
  report(problem: Problem): void;
}

/** One setting serves all the rules. */
export function optionsOf({ settings }: Context): CheckedOptions {
  return checkOptions(settings.forcomp);
}

export function rangeOf(node: Node): Range {
  // Optional in ESTree, but a linter accepts no tree without it.
  return node.range!;
}

export function locationOf(code: SourceCode, [start, end]: Range): Problem["loc"] {
  return { start: code.getLocFromIndex(start), end: code.getLocFromIndex(end) };
}

/** `node` and those around it, from the inside out. */
export function outwards(code: SourceCode, node: Node): Node[] {
  return [node, ...code.getAncestors(node).toReversed()];
}

export function isFunction(node: Node): node is Function {
  return /^(?:Arrow)?Function(?:Expression|Declaration)$/.test(node.type);
}

/** Type assertions and the like, which ESTree does not know. Each holds an `expression`. */
const wrapper =
  /^(?:TS(?:As|Satisfies|NonNull|Instantiation)|Parenthesized)Expression$|^TSTypeAssertion$/;

export function isWrapper(node: Node): boolean {
  return wrapper.test(node.type);
}

export function unwrap(node: Node): Node {
  return isWrapper(node) ? unwrap((node as { expression: Node }).expression) : node;
}
