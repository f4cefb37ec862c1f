// The engine may dispose of a resource straight after a pause, where no code of ours can take the branch
// again. So it gets a stand-in, whose methods run in the view:
//   using file = open()   becomes   const file = open(); using _file = _view.over(file, false)
import type TS from "typescript";
import { type Keyword, keywordOf } from "../../syntax/nodes.js";
import { declare, group, literal, method, name, param, pattern } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Output } from "../../tree/output.js";

export function declareResource(
  output: Output,
  declaration: TS.VariableDeclaration,
  keyword: Keyword,
  value: Expr | undefined,
  views: readonly Expr[],
): Stmt {
  // The parser allows no pattern after `using`.
  const { text } = declaration.name as TS.Identifier;
  const standIn = views.reduce(
    (inner, view) => method(view, "over", [inner, literal(false)]),
    name(text),
  );
  return group([
    declare("const", param(pattern(declaration.name), declaration.type), value, declaration),
    declare(keyword, param(name(output.names.fresh(text))), standIn, declaration),
  ]);
}

/** Adds `view` to those of a `using` statement, which has one for each body around it. */
export function disposeIn(view: Expr, node: TS.VariableStatement, output: Output): void {
  const views = [...(output.disposers.get(node) ?? []), view];
  output.disposers.set(node, views);
  const { declarationList: list } = node;
  const resources = list.declarations.map((each) => {
    const value = each.initializer && output.read(each.initializer);
    return declareResource(output, each, keywordOf(list), value, views);
  });
  output.replaceStatement(node, group(resources));
}
