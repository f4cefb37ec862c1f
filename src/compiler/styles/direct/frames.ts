// An async body gets the name of the function around it, for stack traces. As a property's key, the
// name hides no variable and may be any word.
//   const load = () => For(promise, …)   becomes   const load = () => (0, { load: async () => … }.load)()
import type TS from "typescript";
import { type Comprehension, type Path, withWrappers } from "../../analyze/model.js";
import { accessedName, isAccess, isAssignment } from "../../syntax/nodes.js";
import { ts } from "../../syntax/typescript.js";
import { binary, call, index, literal, member } from "../../tree/build.js";
import type { Arrow, Expr } from "../../tree/model.js";

/** The async function that `body` has become, with a name if there is one to give. */
export function framed(body: Comprehension, fn: Arrow): Expr {
  const key = body.fn.name?.text ?? nameAround(body.call);
  // As a key, `__proto__` would set the prototype.
  if (key === undefined || key === "__proto__") return fn;
  const isWord = /^[A-Za-z_$][\w$]*$/.test(key);
  const holder: Expr = {
    kind: "object",
    entries: [{ key: isWord ? key : literal(key), value: fn }],
  };
  return isWord ? member(holder, key) : index(holder, literal(key));
}

/** Calls it with no receiver, since the engine would print `Object.load`. */
export function callFramed(body: Comprehension, fn: Arrow): Expr {
  const callee = framed(body, fn);
  return call(callee === fn ? fn : binary(literal(0), ",", callee), []);
}

/** The name of the nearest function around `path` that has one. */
function nameAround(path: Path | undefined): string | undefined {
  for (; path; path = path.parent) {
    const found = ts.isFunctionLike(path.node)
      ? (textOf(path.node.name) ?? givenName(path))
      : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The variable or property that a function is put in, or a constructor's class. */
function givenName(fn: Path): string | undefined {
  const holder = withWrappers(fn).parent!.node;
  if (isAssignment(holder))
    return isAccess(holder.left) ? accessedName(holder.left) : textOf(holder.left);
  const isHolder =
    ts.isVariableDeclaration(holder) ||
    ts.isPropertyAssignment(holder) ||
    ts.isPropertyDeclaration(holder) ||
    (ts.isClassLike(holder) && ts.isConstructorDeclaration(fn.node));
  return isHolder ? textOf(holder.name) : undefined;
}

function textOf(name: TS.Node | undefined): string | undefined {
  return name && (ts.isMemberName(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}
