import type { Expr } from "../../tree/model.js";
import type { ViewParameter } from "../../tree/output.js";
import type { Edit, Printer } from "./printer.js";

export function parameterEdit(p: Printer, { fn, views, rest }: ViewParameter): Edit {
  const { parameters } = fn;
  const taken = views.map(({ name, outer }) => `${name} = ${pathOf(outer)}.call()`);
  const pattern = `...{ ${taken.join(", ")}${rest ? `, ...${rest}` : ""} }`;
  const comma = rest || parameters.length === 0 || parameters.hasTrailingComma ? "" : ", ";
  const start = rest ? p.startOf(parameters.at(-1)!) : parameters.end;
  return { node: fn.body!, start, end: parameters.end, replacement: comma + pattern };
}

/** A view is a name, or a member of one. */
function pathOf(view: Expr): string {
  if (view.kind === "member") return `${pathOf(view.object)}.${view.name}`;
  return view.kind === "name" ? view.text : "";
}
