// The page ends a worker by `terminate`, but Chromium 156 lets some optimised loops spin on after it.
// So each loop of the program also watches the clock:
//   while (true) work();   ->   while (true) { $watch(); work(); }
import ts from "typescript";
import { seconds } from "../protocol.js";

export const watchLoops: ts.TransformerFactory<ts.SourceFile> = (context) => {
  const { factory } = context;
  const watched = (body: ts.Statement): ts.Block => {
    const call = factory.createCallExpression(factory.createIdentifier("$watch"), undefined, []);
    return factory.createBlock([factory.createExpressionStatement(call), body]);
  };
  const visit = <T extends ts.Node>(node: T): T => {
    const body = ts.isIterationStatement(node, false) ? node.statement : undefined;
    const visitChild = (child: ts.Node): ts.Node =>
      body && child === body ? watched(visit(body)) : visit(child);
    return ts.visitEachChild(node, visitChild, context);
  };
  return visit;
};

/** A `$watch` that always throws from a second after the page has given up. */
export function startWatch(): () => void {
  const deadline = performance.now() + (seconds + 1) * 1000;
  let allowance = 0;
  return () => {
    if (allowance-- > 0) return;
    if (performance.now() > deadline) throw new Error("The program ran out of time.");
    allowance = 10_000;
  };
}
