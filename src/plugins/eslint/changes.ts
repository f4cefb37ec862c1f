// The places where code looks as if it changes an object. This is advice, and no output depends on it.
import type { Node } from "estree";
import { isWrapper, outwards, type SourceCode, unwrap, type Variable } from "./linter.js";

/** The methods of arrays and iterators that change them and also give a result. */
const mutators = /^(next|pop|push|reverse|shift|sort|splice|unshift)$/;

/** The uses that change what `variable` holds. One that starts as part of another object has none. */
export function changesOf(
  code: SourceCode,
  variable: Variable,
  value: Node | null | undefined,
): Node[] {
  const made = value ? unwrap(value).type : "";
  if (/^(Identifier|MemberExpression|ThisExpression)$/.test(made)) return [];
  const uses = usesOf(code, variable, new Set());
  // A call whose result is dropped is there for its effect. That matters if other code reads the object.
  const isRead = uses.some(({ isDropped }) => !isDropped);
  const isLiteral = /^(Array|Object|New)Expression$/.test(made);
  const changes = ({ part, outer, key, isDropped }: Use): boolean => {
    if (outer.type === "CallExpression") {
      if (outer.callee !== part) return isLiteral && isDropped && isRead && key === undefined;
      return key !== undefined && (isDropped ? isRead && key !== "forEach" : mutators.test(key));
    }
    const assigns = outer.type === "AssignmentExpression" && outer.left === part;
    const deletes = outer.type === "UnaryExpression" && outer.operator === "delete";
    return key !== undefined && (assigns || deletes || outer.type === "UpdateExpression");
  };
  return uses.filter(changes).map(({ part }) => part);
}

interface Use {
  /** All of `out.items[0].push`, `map.get(key).size` or `test ? out : other`. */
  part: Node;
  outer: Node;
  /** The last member that `part` reads. */
  key: string | undefined;
  isDropped: boolean;
}

/** The reads of `variable`, and of the variables that are declared as parts of it. */
function usesOf(code: SourceCode, variable: Variable, seen: Set<Variable>): Use[] {
  if (seen.has(variable)) return [];
  seen.add(variable);
  return variable.references.flatMap((reference) => {
    if (reference.isWrite()) return [];
    const around = outwards(code, reference.identifier);
    let key: string | undefined;
    const at = around.findIndex((node, index) => {
      const outer = around[index + 1]!;
      if (outer.type === "MemberExpression" && outer.object === node) {
        key = !outer.computed && outer.property.type === "Identifier" ? outer.property.name : "";
      } else if (outer.type === "CallExpression" && outer.callee === node && key === "get") {
        key = undefined;
      } else return !isWrapper(outer) && !/^(Conditional|Chain)Expression$/.test(outer.type);
      return false;
    });
    const [part, outer] = [around[at]!, around[at + 1]!];
    if (outer.type === "VariableDeclarator") {
      const aliases = code
        .getDeclaredVariables(outer)
        .flatMap((alias) => usesOf(code, alias, seen));
      if (aliases.length > 0) return aliases;
    }
    const isDropped =
      outer.type === "CallExpression" && around[at + 2]!.type === "ExpressionStatement";
    return { part, outer, key, isDropped };
  });
}
