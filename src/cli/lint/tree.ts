// One file as a linter shows it to a rule.
import { resolve } from "node:path";
import type { Comment, Node } from "estree";
import type TS from "typescript";
import { locate } from "../../compiler/diagnostics.js";
import { typescript } from "../../compiler/load.js";
import { newerSyntaxAt } from "../../compiler/newer-syntax.js";
import type { Source } from "../../host/compile.js";
import { InputError } from "../../host/report.js";
import {
  type Listeners,
  rangeOf,
  type Scope,
  type SourceCode,
  type Variable,
} from "../../plugins/eslint/linter.js";
import { analyze, astConverter, visitorKeys } from "./estree.js";

export interface Tree {
  code: SourceCode;
  comments: Comment[];
  /** Calls the listeners in the order in which a linter does. */
  walk(listeners: Listeners[]): void;
}

/** The library's results in ESTree's own types, which the rules are written in. */
interface Parsed {
  root: Node;
  comments: Comment[];
  nodes: { get(node: Node): TS.Expression };
  scopes: {
    acquire(node: Node, inner: boolean): Scope | null;
    getDeclaredVariables(node: Node): Variable[];
  };
}

/** It has types if `program` holds the file. Throws an `InputError` for a syntax error. */
export function treeOf({ file, text }: Source, program: TS.Program | undefined): Tree {
  const ts = typescript();
  const typed = program?.getSourceFile(resolve(file));
  const source = typed ?? ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const { root, comments, nodes, scopes } = parse(source, file);

  const parents = new Map<Node, Node>();
  const steps: [event: string, node: Node][] = [];
  function visit(node: Node): void {
    steps.push([node.type, node]);
    for (const child of childrenOf(node)) {
      parents.set(child, node);
      visit(child);
    }
    steps.push([`${node.type}:exit`, node]);
  }
  visit(root);

  const code: SourceCode = {
    text,
    getAncestors(node) {
      const outer: Node[] = [];
      for (let at = parents.get(node); at; at = parents.get(at)) outer.push(at);
      return outer.reverse();
    },
    getDeclaredVariables: (node) => scopes.getDeclaredVariables(node),
    getLocFromIndex(index) {
      const { line, character } = source.getLineAndCharacterOfPosition(index);
      return { line: line + 1, column: character };
    },
    getNodeByRangeIndex: (index) =>
      [...parents.keys()].findLast(
        (node) => rangeOf(node)[0] <= index && index < rangeOf(node)[1],
      ) ?? null,
    // The root has a scope, so every node without one has a parent.
    getScope: (node) => scopes.acquire(node, true) ?? code.getScope(parents.get(node)!),
    parserServices: { program: typed && program, esTreeNodeToTSNodeMap: nodes },
  };
  function walk(listeners: Listeners[]): void {
    // A listener takes the type of node that it is named after.
    for (const [event, node] of steps) for (const each of listeners) each[event]?.(node as never);
  }
  return { code, comments, walk };
}

function parse(source: TS.SourceFile, file: string): Parsed {
  // The converter reads only a few of the parser's settings.
  const settings = { range: true, loc: true, comment: true } as Parameters<typeof astConverter>[1];
  try {
    const { estree, astMaps } = astConverter(source, settings, true);
    const scopes = analyze(estree, { sourceType: "module", lib: [] });
    const parsed = {
      root: estree,
      comments: estree.comments,
      nodes: astMaps.esTreeNodeToTSNodeMap,
      scopes,
    };
    // The nodes are ESTree's and TypeScript's own, under names that the library declares anew.
    return parsed as unknown as Parsed;
  } catch (error) {
    if (!(error instanceof Error && "index" in error && typeof error.index === "number"))
      throw error;
    const { text } = source;
    const place = locate({ file, text, start: error.index, length: 1 });
    const hint = "Correct the syntax, and run this again.";
    const newer = newerSyntaxAt({ file, text }, error.index);
    throw new InputError([newer ?? { ...place, message: error.message, hint }], text);
  }
}

function childrenOf(node: Node): Node[] {
  const keys = visitorKeys[node.type] ?? [];
  // A list may have holes, as in `[, a]`.
  return keys
    .flatMap((key): Node | Node[] | null => Reflect.get(node, key))
    .filter((child) => child != null);
}
