// A `var` would belong to the callback that it lands in. So each is declared at the top of the
// body, and its declarations become assignments.
import type TS from "typescript";
import { is, type Path } from "../analyze/model.js";
import { isEachLoop } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { binary, block, exprStmt, name, pattern } from "../tree/build.js";
import type { Expr } from "../tree/model.js";
import type { Builder } from "./builder.js";
import { track } from "./declarations.js";

export function hoistVars(b: Builder): void {
  const { varLists, scopes } = b.body.details;
  if (varLists.length === 0) return;
  const bindings = [...(scopes[1]?.bindings?.values() ?? [])].filter(({ kind }) => kind === "var");
  const items = bindings.map(({ path }) => {
    const type = is(path.parent, ts.isVariableDeclaration) ? path.parent.node.type : undefined;
    return { name: name(path.node.text, path.node), type, value: undefined };
  });
  if (items.length > 0)
    b.emit({ kind: "declare", keyword: "let", items, at: undefined }).fixed = true;
  track(b, bindings);
  for (const list of varLists) if (!b.holds(list.node)) rewrite(b, list);
}

function rewrite(b: Builder, { node, parent }: Path<TS.VariableDeclarationList>): void {
  const { output } = b;
  const { declarations } = node;
  if (is(parent, isEachLoop)) {
    const target = declarations[0]!.name;
    // `for (async of …)` does not parse, unless the name is spelled with an escape.
    const isAsync = ts.isIdentifier(target) && target.text === "async";
    return output.replace(node, isAsync ? name("\\u0061sync", target) : pattern(target));
  }

  const assignments = declarations.flatMap(({ name: target, initializer }): Expr[] =>
    initializer ? [binary(pattern(target), "=", b.read(initializer))] : [],
  );
  if (is(parent, ts.isVariableStatement)) {
    // Braces keep `[a] = b` from running on from a line with no semicolon.
    const isSafe = declarations.every((declaration) => ts.isIdentifier(declaration.name));
    output.expand(parent, isSafe ? assignments.map(exprStmt) : [block(assignments.map(exprStmt))]);
  } else if (assignments.length > 0) {
    output.replace(
      node,
      assignments.reduce((left, right) => binary(left, ",", right)),
    );
  } else {
    output.replacements.set(node, { role: "head", value: undefined });
  }
}
