import type TS from "typescript";
import type { Report } from "../report.js";
import { ts } from "../typescript.js";
import { readComprehension } from "./body.js";
import { findEarlyUses } from "./hoisting.js";
import { type Comprehension, is, type Path } from "./model.js";
import {
  type Bodies,
  callOf,
  checkControlFlow,
  checkLeakedFunctions,
  checkOddities,
  checkSignature,
  isInBody,
  soleArgument,
} from "./refusals.js";
import { resolve } from "./scopes.js";
import { findTags, type Tags } from "./tags.js";
import { findTracked } from "./variables.js";
import { type Survey, survey } from "./walk.js";

export interface Analysis {
  source: TS.SourceFile;
  found: Survey;
  tags: Tags;
  /** Outer ones come before those inside them. */
  comprehensions: Comprehension[];
}

export function analyze(
  source: TS.SourceFile,
  sources: readonly string[],
  report: Report,
): Analysis {
  const found = survey(source);
  resolve(found.references);
  const tags = findTags(found, sources);

  const bodies: Bodies = new Map();
  /** The arguments of calls that were refused. Their guards are not reported as strays too. */
  const refused: Path[] = [];
  for (const { name, path } of tags.uses) {
    if (name !== "For") continue;
    const call = callOf(path);
    const body = call && readComprehension(call, found, report);
    if (body) bodies.set(body.fn, body);
    else if (call) refused.push(call);
    else report.at(path.node, "FC1007", "For", "`For(function* () { … })`");
  }
  for (const { name, path } of tags.uses) {
    const isExcused = refused.some(({ start, end }) => start <= path.start && path.end <= end);
    if (name === "guard" && !isExcused) readGuard(path, bodies, report);
  }

  const isSloppy =
    /\.c?jsx?$/.test(source.fileName) &&
    !ts.isExternalModule(source) &&
    !source.text.includes("use strict");
  checkOddities(found, bodies, report);
  for (const body of bodies.values()) {
    body.exits.sort((a, b) => a.path.start - b.path.start);
    for (const exit of body.exits) body.exitAt.set(exit.path.node, exit);
    checkSignature(body, bodies, report);
    checkControlFlow(body, report);
    if (isSloppy) checkLeakedFunctions(body, found, report);
    findTracked(body);
    findEarlyUses(body, source.text);
  }
  return { source, found, tags, comprehensions: [...bodies.values()] };
}

function readGuard(path: Path, bodies: Bodies, report: Report): void {
  const call = callOf(path);
  if (!call) return report.at(path.node, "FC1007", "guard", "`guard(test);`");
  const { owner } = path.scope;
  const body = bodies.get(owner.node);
  const statement = call.parent;
  const test = soleArgument(call.node);
  if (!body) {
    const place = isInBody(owner, bodies) ? "in a nested function" : "outside a comprehension";
    report.at(call.node, "FC1008", place);
  } else if (!is(statement, ts.isExpressionStatement)) {
    report.at(call.node, "FC1008", "inside an expression");
  } else if (!test) {
    report.at(call.node, "FC1009", "guard");
  } else {
    body.exits.push({ kind: "guard", path: statement, test });
  }
}
