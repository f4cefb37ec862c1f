// A closure may read a variable that is declared after a later bind, and so in a callback that the
// closure cannot see into. It reads through a link, which the declaration sets:
//   let _y = _unset("y"); const f = () => _y.value; … _y = _link(() => y); const y = 1;
import { type Binding, type Comprehension, is, type Path, wrapped } from "../analyze/model.js";
import { ts } from "../syntax/typescript.js";
import { arrow, assign, binary, member, method, name, param, ret, thunk } from "../tree/build.js";
import type { Output } from "../tree/output.js";
import type { Stmt } from "../tree/model.js";

/** Sends each early reference through its link. Nested comprehensions may hold some. */
export function redirectEarlyUses(body: Comprehension, output: Output): void {
  for (const binding of body.linked) {
    const link = output.names.fresh(binding.name);
    output.links.set(binding, link);
    for (const { path } of binding.early) {
      const { node } = path;
      const at = name(link, node);
      output.replace(
        node,
        isCallee(path) ? method(at, "read", [], node) : member(at, "value", node),
      );
      if (is(path.parent, ts.isShorthandPropertyAssignment) && path.parent.node.name === node) {
        output.shorthands.add(node);
      }
    }
  }
}

function isCallee(path: Path): boolean {
  const { node, parent } = wrapped(path);
  if (is(parent, ts.isTaggedTemplateExpression)) return parent.node.tag === node;
  return is(parent, ts.isCallExpression) && parent.node.expression === node;
}

/** The binds of one clause cannot name a variable of another, so they save it through its link. */
export function isSavedByLink({ tracked, scope }: Binding): boolean {
  return tracked && ts.isCaseBlock(scope.node);
}

export function setLink(binding: Binding, link: string, output: Output): Stmt {
  const variable = name(binding.name);
  const value = name(`${link}_`);
  const write = arrow([param(value)], [ret(binary(variable, "=", value))]);
  const isWritten = isSavedByLink(binding) || binding.early.some((reference) => reference.write);
  return assign(
    name(link),
    output.callHelper("_link", [thunk(variable), ...(isWritten ? [write] : [])]),
  );
}
