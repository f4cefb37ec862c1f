// `yield* $.all(…)` and `yield* $.validate(…)`: a bind whose operand is the call of the group.
import type TS from "typescript";
import { errors } from "../diagnostics.js";
import type { Report } from "../report.js";
import { accessedName, unwrap } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import { accessOf, type Comprehension, type GroupName, type Path } from "./model.js";

const signatures = {
  all: { most: 3, text: "`(steps)` or `(items, make, options?)`" },
  validate: { most: 2, text: "`(steps, toError?)`" },
};

/** All of `$.all` or `$.validate`, given its `$`. */
export function groupAt(dollar: Path): { name: GroupName; path: Path } | undefined {
  const path = accessOf(dollar);
  if (!path || path.node.questionDotToken) return undefined;
  const name = accessedName(path.node);
  return name === "all" || name === "validate" ? { name, path } : undefined;
}

/** `label` is the group's name as it is written. */
export function readGroup(
  call: TS.CallExpression,
  name: GroupName,
  label: string,
  body: Comprehension,
  report: Report,
): void {
  body.groups.set(call, name);
  const args = call.arguments;
  const { most, text } = signatures[name];
  if (args.length === 0 || args.length > most || args.some(ts.isSpreadElement)) {
    report.at(call, errors.invalidGroupArguments(label, text));
  } else if (name === "validate") {
    if (body.dialect && body.shipped?.hasFail !== false) return;
    const lacking = body.shipped
      ? `the \`${body.shipped.name}\` dialect`
      : "a body with no dialect";
    report.at(call.expression, errors.validateNeedsFail(label, lacking));
  } else if (!body.dialect && !body.unit && mayBeEmpty(args[0]!)) {
    report.at(call, errors.needsUnit("this group may be empty"));
  }
}

function mayBeEmpty(steps: TS.Expression): boolean {
  const node = unwrap(steps);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(ts.isSpreadElement);
  return !ts.isObjectLiteralExpression(node) || node.properties.every(ts.isSpreadAssignment);
}
