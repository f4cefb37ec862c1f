// What the code before a body's first bind leaves to the rest, and one run could change for the next.
import type TS from "typescript";
import {
  type Binding,
  closest,
  type Comprehension,
  contains,
  initializerOf,
  lookUp,
  type Path,
  type Reference,
  within,
} from "../analyze/model.js";
import { isAccess, isAssignment, operatorOf, type Sort, sortOf, unwrap } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import type { Bind, Step } from "./model.js";
import { prefixOf, type Site } from "./prefix.js";
import { isLoopStep } from "./walk.js";

export interface Leftover extends Site {
  /** A variable that can change only if it holds an object. With none, something always can. */
  name: string | undefined;
  /** The step declares it. Otherwise it is there as the step starts. */
  isDeclared: boolean;
}

/** Last first. */
export function leftoversOf(body: Comprehension, steps: Step[]): Leftover[] {
  const found: Leftover[] = [];
  const later: Bind[] = [];
  const changing = body.bindings.flatMap((binding) => changesOf(binding) ?? []);
  const sites = prefixOf(steps);
  const lastBind = sites.findLastIndex(({ step }) => step.kind === "bind" || step.kind === "tail");
  const hasCode = sites.some(
    ({ step }, at) => at < lastBind && step.kind === "plain" && step.stmt.kind !== "comment",
  );
  for (const site of sites.reverse()) {
    const { step } = site;
    const add = (sort: Sort, name?: string, isDeclared = false): void => {
      if (sort === "primitive") return;
      found.push({ ...site, name: sort === "unknown" ? name : undefined, isDeclared });
    };
    if (step.kind === "bind" || step.kind === "tail") {
      const bind = step.kind === "bind" ? step : step.bind;
      later.push(bind);
      for (const each of changing) {
        if (outlives(each.binding, bind)) add(sortAt(each, bind.path), each.binding.name);
      }
    } else if (step.kind === "plain" || step.kind === "block") {
      for (const variable of step.declares) {
        const own = isBinding(variable) && variable;
        const bind = later.findLast((each) =>
          own ? outlives(own, each) : each.path.start <= variable.lastUse,
        );
        if (bind) add(own ? declaredAs(own) : heldBy(step, bind, body), variable.name, true);
      }
    } else if (isOpen(step) || (step.kind === "finally" && hasCode)) {
      // Each run has its `finally`, and so needs its own of whatever that undoes.
      add("object");
    }
  }
  return found;
}

/** Whether the step holds an iterator, a resource or a place in a loop. */
function isOpen(step: Step): boolean {
  return isLoopStep(step) || step.kind === "open" || (step.kind === "using" && !step.native);
}

/** Whether the variable is in scope at `bind`, and the bind's statement or a later one names it. */
function outlives({ scope, references }: Binding, { path, statement }: Bind): boolean {
  const last = references.at(-1)?.path.start ?? 0;
  return contains(scope.span, path) && last >= statement.start;
}

function isBinding(variable: object): variable is Binding {
  return "references" in variable;
}

function declaredAs(binding: Binding): Sort {
  if (binding.kind === "function" || binding.kind === "class") return "object";
  if (ts.isBindingElement(binding.path.parent!.node)) return "unknown";
  const value = initializerOf(binding);
  return value ? sortOf(value) : "primitive";
}

/** What a temporary holds. An outer variable, or a method that was looked up, is not the body's own. */
function heldBy(step: Step, bind: Bind, { bindings }: Comprehension): Sort {
  const held = step.kind === "plain" && step.stmt.kind === "declare" && step.stmt.items[0]!.value;
  if (!held || held.kind !== "source") return "unknown";
  const node = unwrap(held.node);
  const isOuter = ts.isIdentifier(node) && !bindings.some(({ name }) => name === node.text);
  const calls = (call: TS.Node): boolean =>
    ts.isCallExpression(call) && call.expression === held.node;
  const isMethod = isAccess(node) && closest(bind.path, (path) => calls(path.node));
  return isOuter || isMethod ? "primitive" : sortOf(node);
}

/** How a variable can come to hold more than the value that it was declared with. */
interface Changes {
  binding: Binding;
  /** The tick from which on it can change, whatever its value. */
  since: number;
  /** The assignments that may give it an object. */
  writes: Reference[];
}

function changesOf(binding: Binding): Changes | undefined {
  const { kind, scope, path, references, assignedInClosure, watched, early } = binding;
  const ticks = [Infinity];
  // A closure that the runs share would read what the last one has assigned.
  const read =
    (watched || early.length > 0) && references.find((use) => use.path.scope.owner !== scope.owner);
  if (read) ticks.push(read.path.start);
  if (kind === "function") ticks.push(references[0]?.path.start ?? Infinity);
  if (assignedInClosure || ts.isCatchClause(scope.node))
    ticks.push(kind === "var" ? 0 : path.start);
  const writes = binding.writes.filter(({ write }) => mayGiveObject(write!.node));
  return ticks.length + writes.length > 1
    ? { binding, since: Math.min(...ticks), writes }
    : undefined;
}

function sortAt({ binding, since, writes }: Changes, bind: Path): Sort {
  if (since <= bind.end || within(writes, bind).length > 0) return "object";
  const first = writes.find(({ write }) => !contains(write!, bind));
  if (!first || first.path.start > bind.start) return "primitive";
  // The test stands before the bind, and must be able to read the variable there.
  const { name, kind, scope, path } = binding;
  const isSet = kind === "var" || (path.start < bind.start && !ts.isCaseBlock(scope.node));
  return isSet && lookUp(bind.scope, name) === binding ? "unknown" : "object";
}

function mayGiveObject(write: TS.Node): boolean {
  const isPlain = isAssignment(write) && operatorOf(write) === "=" && ts.isIdentifier(write.left);
  return !ts.isExpression(write) || sortOf(isPlain ? write.right : write) !== "primitive";
}
