// A closure may read a variable that is declared after a later bind, and so in a callback that the
// closure cannot see into. It reads through a link, which the declaration sets:
//   let _y = _unset("y"); const f = () => _y.value; … _y = _link(() => y); const y = 1;
import { type Binding, type Comprehension, is, type Path, wrapped } from "../analyze/model.js";
import { mayBranch } from "../analyze/variables.js";
import { ts } from "../syntax/typescript.js";
import { arrow, assign, binary, member, method, name, param, ret, thunk } from "../tree/build.js";
import type { Stmt } from "../tree/model.js";
import type { Output } from "../tree/output.js";
import { redirect, Viewer } from "./views.js";

/** Sends each early reference through its link, and has closures read their own branch's values. */
export function redirectReferences(body: Comprehension, output: Output): Viewer | undefined {
  const branches = mayBranch(body);
  const viewer = branches ? Viewer.of(body, output) : undefined;
  for (const binding of body.linked) {
    const link = output.names.fresh(binding.name);
    const cell = viewer && output.names.fresh(`${binding.name}Link`);
    output.links.set(binding, { name: link, cell });
    for (const { path } of binding.early) {
      const { node } = path;
      const at = (cell && viewer.read(path, cell)) || name(link, node);
      const value = isCallee(path) ? method(at, "read", [], node) : member(at, "value", node);
      redirect(path, value, output);
    }
  }
  viewer?.redirectReads();
  return viewer;
}

function isCallee(path: Path): boolean {
  const { node, parent } = wrapped(path);
  if (is(parent, ts.isTaggedTemplateExpression)) return parent.node.tag === node;
  return is(parent, ts.isCallExpression) && parent.node.expression === node;
}

export function setLink(body: Comprehension, binding: Binding, output: Output): Stmt {
  const link = output.links.get(binding)!.name;
  const variable = name(binding.name);
  const cell = output.cells.get(binding);
  const read = cell ? method(name(output.views.get(body)!.view), "read", [name(cell)]) : variable;
  const value = name(`${link}_`);
  const write = arrow([param(value)], [ret(binary(variable, "=", value))]);
  const isWritten = binding.early.some((reference) => reference.write);
  return assign(
    name(link),
    output.callHelper("_link", [thunk(read), ...(isWritten ? [write] : [])]),
  );
}
