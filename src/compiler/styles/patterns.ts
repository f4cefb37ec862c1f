import { exprStmt, method, name } from "../tree/build.js";
import type { Expr, Stmt } from "../tree/model.js";
import type { Lowering } from "./lowering.js";

/** `body`, in which a throw closes the iterator of an array pattern. */
export function closing(cx: Lowering, items: Expr, body: Stmt[], cleanup: Stmt[] = []): Stmt {
  const error = name(cx.names.fresh("error"));
  return { kind: "try", body, error, handler: [exprStmt(method(items, "fail", [error]))], cleanup };
}
