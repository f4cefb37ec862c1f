// On a stream, a `finally` waits for all that follows its `try`, and in a loop that includes the next
// iteration. A lock that the `finally` releases would be asked for again while it is held.
import type { Node, YieldExpression } from "estree";
import { shipped } from "../../compiler/analyze/shipped.js";
import { withBodies } from "./bodies.js";
import { type Context, type Listeners, locationOf, outwards, rangeOf } from "./linter.js";
import { valueOf } from "./origins.js";

export const lateCleanup = {
  meta: {
    type: "problem",
    docs: { description: "Flag a cleanup in a loop that a stream puts off past later iterations" },
    schema: [],
    messages: {
      late:
        "Under `{{dialect}}`, this `{{keyword}}` has a bind in it, so it is still open when the next " +
        "iteration starts. If it holds a lock, that is a deadlock. Use `await` in it, " +
        "or collect the results there and bind them after it.",
    },
  },

  create(context: Context): Listeners {
    const { sourceCode: code } = context;
    const flagged = new Set<Node>();
    return withBodies(context, (bodies) => ({
      YieldExpression(bind: YieldExpression): void {
        const body = bodies.around(bind);
        const dialect = body?.dialect && bodies.exportOf(valueOf(code, body.dialect));
        if (!dialect || !isStream(dialect)) return;
        const around = outwards(code, bind);
        const inBody = around.slice(0, around.indexOf(body.fn));
        const loop = inBody.findLastIndex((node, at) => repeats(node, inBody[at - 1]));
        for (const node of inBody.slice(0, loop + 1).flatMap((outer) => cleanups(outer, bind))) {
          if (flagged.has(node)) continue;
          flagged.add(node);
          const keyword = node.type === "VariableDeclaration" ? node.kind : "try";
          const [start] = rangeOf(node);
          const loc = locationOf(code, [start, start + keyword.length]);
          context.report({ loc, messageId: "late", data: { dialect, keyword } });
        }
      },
    }));
  },
} as const;

function isStream(dialect: string): boolean {
  const row = shipped.get(dialect);
  return !!row?.branches && !row.branchesAtOnce;
}

/** Whether `node` is a loop, and `child` its body. */
function repeats(node: Node, child: Node | undefined): boolean {
  return (
    /^(?:For(?:In|Of)?|(?:Do)?While)Statement$/.test(node.type) &&
    "body" in node &&
    node.body === child
  );
}

/** The `try…finally` that `outer` is, or the `using` declarations that it makes before `bind`. */
function cleanups(outer: Node, bind: Node): Node[] {
  if (outer.type === "TryStatement") return outer.finalizer ? [outer] : [];
  const declarations =
    outer.type === "BlockStatement"
      ? outer.body
      : outer.type === "ForOfStatement"
        ? [outer.left]
        : [];
  return declarations.filter(
    (node) =>
      node.type === "VariableDeclaration" &&
      node.kind.endsWith("using") &&
      rangeOf(node)[1] <= rangeOf(bind)[0],
  );
}
