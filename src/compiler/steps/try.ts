import type TS from "typescript";
import { param } from "../tree/build.js";
import type { Param } from "../tree/model.js";
import type { Builder } from "./builder.js";
import { commentsFrom } from "./comments.js";
import {
  bindingsOf,
  fitsParameter,
  initialize,
  openScope,
  parameterFor,
  track,
} from "./declarations.js";
import type { Shell, Step } from "./model.js";
import { lowerBody, lowerInnerBody, rewritten } from "./statements.js";

export function lowerTry(b: Builder, node: TS.TryStatement): void {
  const { tryBlock, catchClause, finallyBlock } = node;
  let body = b.collect(() => lowerBody(b, tryBlock));
  const caught = catchClause && lowerCatch(b, catchClause);
  const cleanup =
    finallyBlock &&
    b.collect(() => {
      if (!b.isDirect) commentsFrom(b, (catchClause ?? tryBlock).end);
      lowerBody(b, finallyBlock);
    });

  if (b.isDirect) {
    const parts: Shell["parts"] = [{ node: tryBlock, body }];
    if (caught) parts.push({ node: catchClause.block, body: caught.handler });
    if (cleanup) parts.push({ node: finallyBlock, body: cleanup });
    if (caught?.param?.name.kind === "name") {
      b.output.replace(catchClause!.variableDeclaration!.name, caught.param.name);
    }
    return b.add({ kind: "shell", stmt: rewritten(node), parts });
  }
  if (caught) {
    if (b.holds(tryBlock)) b.needs.set("tryCatch", "catch");
    body = [{ kind: "catch", node, body, ...caught }];
  }
  if (cleanup) {
    b.needs.set("tryFinally", "finally");
    body = [{ kind: "finally", node, body, cleanup }];
  }
  b.add(body[0]!);
}

function lowerCatch(
  b: Builder,
  clause: TS.CatchClause,
): { param: Param | undefined; handler: Step[] } {
  const declaration = clause.variableDeclaration;
  const fits = declaration !== undefined && fitsParameter(b, declaration, "let");
  const error =
    declaration && (fits ? parameterFor(declaration) : param(b.fresh("error", declaration)));
  const handler = b.collect(() => {
    if (!b.isDirect) commentsFrom(b, clause.pos);
    if (fits) {
      track(b, bindingsOf(b, declaration.name));
    } else if (declaration) {
      openScope(b, b.pathOf(declaration).scope);
      initialize(b, declaration, "let", error?.name);
    }
    lowerInnerBody(b, b.pathOf(clause), clause.block);
  });
  return { param: error, handler };
}
