// The engine or a driver may call an iterator or dispose of a resource straight after a pause, where no
// code of ours can take the branch again. So it gets a stand-in, whose methods run in the view:
//   using file = open()   becomes   const file = open(); using _file = _view.over(file, false)
import type TS from "typescript";
import { keywordOf } from "../../syntax/nodes.js";
import { declare, group, literal, method, name, param, pattern } from "../../tree/build.js";
import type { Expr, Stmt } from "../../tree/model.js";
import type { Disposer, Output } from "../../tree/output.js";

/** The stand-in for an iterable, or with `isResource`, for what `using` is given. */
export function standIn(value: Expr, views: readonly Expr[], isResource = false): Expr {
  const rest = isResource ? [literal(false)] : [];
  return views.reduce((inner, view) => method(view, "over", [inner, ...rest]), value);
}

export function declareResource(
  output: Output,
  declaration: TS.VariableDeclaration,
  keyword: "using" | "await using",
  value: Expr | undefined,
  disposers: readonly Disposer[],
): Stmt {
  // The parser allows no pattern after `using`.
  const { text } = declaration.name as TS.Identifier;
  const fresh = (role: string) => param(name(output.names.fresh(role)));
  const views = disposers.map(({ view }) => view);
  // The end of an `await using` is a pause, before which a caller must get its branch back.
  const calls = keyword === "using" ? [] : disposers.filter(({ isCall }) => isCall);
  return group([
    declare("const", param(pattern(declaration.name), declaration.type), value, declaration),
    declare(keyword, fresh(text), standIn(name(text), views, true), declaration),
    ...calls.map(({ view }) => declare("using", fresh("pause"), method(view, "pauser", []))),
  ]);
}

/** The statements for a list after `using`, which has a disposer for each body around it. */
export function declareResources(
  output: Output,
  list: TS.VariableDeclarationList,
  given?: Expr,
): Stmt[] {
  const keyword = keywordOf(list) === "using" ? "using" : "await using";
  return list.declarations.map((each) => {
    const value = each.initializer ? output.read(each.initializer) : given;
    return declareResource(output, each, keyword, value, output.disposers.get(list)!);
  });
}
