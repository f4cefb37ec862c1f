// References that cannot stay plain names. A closure reads a watched variable through its cell, which
// has a value for each branch. And it may read a variable that is declared after a later bind, and so
// in a callback that it cannot see into. That goes through a link, which the declaration sets:
//   let _y = _unset("y"); const f = () => _y.value; … _y = _link(() => y); const y = 1;
import { type Binding, type Comprehension, is, type Path, withWrappers } from "../analyze/model.js";
import { mayBranch } from "../analyze/variables.js";
import { ts } from "../syntax/typescript.js";
import {
  arrow,
  assign,
  binary,
  literal,
  member,
  method,
  name,
  param,
  ret,
  thunk,
} from "../tree/build.js";
import type { Expr, Stmt } from "../tree/model.js";
import type { Output } from "../tree/output.js";

/** Says whether the body needs views, because closures read what differs between its branches. */
export function redirectReferences(body: Comprehension, output: Output): boolean {
  const { names } = output;
  const watched = body.bindings.filter((binding) => binding.watched);
  const hasViews = watched.length > 0 || (body.linked.length > 0 && mayBranch(body));
  if (hasViews) {
    output.views.set(body, { variables: names.fresh("variables"), view: names.fresh("view") });
  }
  const isNested = ({ scope }: Path): boolean => scope.owner.node !== body.fn;

  for (const binding of body.linked) {
    const link = names.fresh(binding.name);
    const cell = hasViews ? names.fresh(`${binding.name}Link`) : undefined;
    output.links.set(binding, { name: link, cell });
    for (const { path } of binding.early) {
      const { node } = path;
      const at = cell && isNested(path) ? member(name(cell, node), "value") : name(link, node);
      const value = isCallee(path) ? method(at, "read", [], node) : member(at, "value", node);
      redirect(path, value, output);
    }
  }
  for (const binding of watched) {
    const cell = names.fresh(`${binding.name}Cell`);
    output.cells.set(binding, cell);
    for (const reference of binding.references) {
      const { path } = reference;
      if (!isNested(path) || binding.early.includes(reference)) continue;
      const value = member(name(cell, path.node), "value", path.node);
      redirect(path, isCallee(path) ? binary(literal(0), ",", value) : value, output);
    }
  }
  return hasViews;
}

/** Puts `value` for the name at `path`. */
function redirect({ node, parent }: Path, value: Expr, output: Output): void {
  output.replace(node, value);
  if (is(parent, ts.isShorthandPropertyAssignment) && parent.node.name === node) {
    output.shorthands.add(node);
  }
}

function isCallee(path: Path): boolean {
  const { node, parent } = withWrappers(path);
  if (is(parent, ts.isTaggedTemplateExpression)) return parent.node.tag === node;
  return is(parent, ts.isCallExpression) && parent.node.expression === node;
}

export function setLink(binding: Binding, output: Output): Stmt {
  const link = output.links.get(binding)!.name;
  const variable = name(binding.name);
  const cell = output.cells.get(binding);
  const read = cell ? member(name(cell), "value") : variable;
  const value = name(`${link}_`);
  const write = arrow([param(value)], [ret(binary(variable, "=", value))]);
  const isWritten = binding.early.some((reference) => reference.write);
  return assign(
    name(link),
    output.callHelper("_link", [thunk(read), ...(isWritten ? [write] : [])]),
  );
}
