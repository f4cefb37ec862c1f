import type TS from "typescript";
import { method } from "../../tree/build.js";
import type { ViewParameter } from "../../tree/output.js";
import { Kind, ts } from "../../syntax/typescript.js";
import { expression } from "./expressions.js";
import type { Rewriter } from "./rewriter.js";

/** The generator `fn` with the parameter that takes its view. */
export function withParameter(r: Rewriter, fn: TS.Node, { views, rest }: ViewParameter): TS.Node {
  const { f } = r;
  const dots = (): TS.DotDotDotToken => f.createToken(Kind.DotDotDotToken);
  const pattern = f.createObjectBindingPattern([
    ...views.map(({ name, outer }) =>
      f.createBindingElement(undefined, undefined, name, expression(r, method(outer, "call", []))),
    ),
    ...(rest ? [f.createBindingElement(dots(), undefined, rest)] : []),
  ]);
  const list = ({ parameters }: TS.SignatureDeclaration): TS.ParameterDeclaration[] => [
    ...(rest ? parameters.slice(0, -1) : parameters),
    f.createParameterDeclaration(undefined, dots(), pattern),
  ];
  if (ts.isMethodDeclaration(fn)) {
    const { modifiers, asteriskToken, name: key, questionToken, typeParameters, type, body } = fn;
    return f.updateMethodDeclaration(
      fn,
      modifiers,
      asteriskToken,
      key,
      questionToken,
      typeParameters,
      list(fn),
      type,
      body,
    );
  }
  if (!ts.isFunctionDeclaration(fn) && !ts.isFunctionExpression(fn)) return fn;
  const parts = [
    fn.asteriskToken,
    fn.name,
    fn.typeParameters,
    list(fn),
    fn.type,
    fn.body!,
  ] as const;
  return ts.isFunctionDeclaration(fn)
    ? f.updateFunctionDeclaration(fn, fn.modifiers, ...parts)
    : f.updateFunctionExpression(fn, fn.modifiers, ...parts);
}
