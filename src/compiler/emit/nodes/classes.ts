// tsc lowers a class by what its checker noted of the place where the class was written. In a body,
// that place has changed: a loop may have become a function, a bind a loop, and the blocks are new.
import type TS from "typescript";
import { isLoop } from "../../syntax/nodes.js";
import { ts } from "../../syntax/typescript.js";

/** The little that is used of tsc's emit resolver, which has no public type. */
interface Resolver {
  hasNodeCheckFlag(node: TS.Node, flag: number): boolean;
}

/** Whether each class of a body, and each of its members' names, now stands in a loop. */
const inLoop = new WeakMap<TS.Node, boolean>();
const corrected = new WeakSet<Resolver>();

export function relocateClasses(
  file: TS.SourceFile,
  bodies: readonly TS.Block[],
  context: TS.TransformationContext,
): void {
  const holders = bodies.filter(({ pos, end }) => /\bclass\b/.test(file.text.slice(pos, end)));
  if (holders.length === 0) return;

  const visit = (node: TS.Node, repeats: boolean, block: TS.Node): void => {
    const original = ts.getOriginalNode(node);
    const isHeld = ({ pos, end }: TS.Block): boolean => pos < original.pos && original.end < end;
    if (ts.isClassLike(original) && holders.some(isHeld)) {
      inLoop.set(original, repeats);
      for (const { name } of original.members) if (name) inLoop.set(name, repeats);
      // Decorator metadata looks up the names of types from the block around the class.
      if (!ts.getParseTreeNode(block))
        ts.setOriginalNode(block, ts.findAncestor(original, isBlock));
    }
    const isFresh = ts.isFunctionLike(node) || ts.isClassStaticBlockDeclaration(node);
    ts.forEachChild(node, (child) => {
      const isLoopBody = isLoop(node) && node.statement === child;
      visit(child, isLoopBody || (repeats && !isFresh), isBlock(node) ? node : block);
    });
  };
  visit(file, false, file);
  correct(context);
}

function isBlock(node: TS.Node): boolean {
  return ts.isBlock(node) || ts.isCaseBlock(node);
}

/** In a loop, tsc gives each iteration its own variables for `#private` names and computed keys. */
function correct(context: TS.TransformationContext): void {
  // Neither has a public type. Outside an emit, as under `ts.transform`, there is no resolver.
  const resolver = (context as { getEmitResolver?(): Resolver | undefined }).getEmitResolver?.();
  const flags = (ts as { NodeCheckFlags?: { BlockScopedBindingInLoop: number } }).NodeCheckFlags;
  if (!resolver || corrected.has(resolver)) return;
  corrected.add(resolver);
  const { hasNodeCheckFlag } = resolver;
  resolver.hasNodeCheckFlag = (node, flag) => {
    const isAsked = flag === flags?.BlockScopedBindingInLoop;
    return (
      (isAsked ? inLoop.get(ts.getOriginalNode(node)) : undefined) ?? hasNodeCheckFlag(node, flag)
    );
  };
}
