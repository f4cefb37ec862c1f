// What the lowering makes and the emitters write: generated syntax around the user's own nodes.
import type TS from "typescript";
import type { Keyword } from "../syntax/nodes.js";

/** The user's code that a generated node stands for, in source maps. */
export type Anchor = TS.Node | undefined;

export type Expr =
  /** The user's node, with the replacements that lie inside it. */
  | { kind: "source"; node: TS.Expression }
  /** The user's name or destructuring pattern, declared or assigned to. */
  | { kind: "pattern"; node: TS.BindingName }
  | Name
  | { kind: "literal"; value: string | number | boolean | null }
  | Member
  | { kind: "index"; object: Expr; key: Expr; at: Anchor }
  | Call
  | Arrow
  /** The user's generator as a plain function, with another body. */
  | { kind: "function"; node: TS.FunctionExpression; body: Stmt[] }
  | { kind: "binary"; left: Expr; operator: string; right: Expr }
  | { kind: "prefix"; operator: "!" | "void" | "await"; operand: Expr }
  | { kind: "conditional"; test: Expr; yes: Expr; no: Expr }
  | { kind: "array"; items: Expr[] }
  /** An entry with no key is a spread, and one with a string for a key is `key: value`. */
  | { kind: "object"; entries: { key: Expr | string | undefined; value: Expr }[] }
  /** `...value`, `` `${value}` `` and JSX's `{value}`. */
  | { kind: "spread" | "template" | "jsx"; value: Expr };

export interface Name {
  kind: "name";
  text: string;
  at: Anchor;
}

export interface Member {
  kind: "member";
  object: Expr;
  name: string;
  /** It starts a line, as a link of a long chain does. */
  breaks: boolean;
  /** It is read with `?.` from a name of any type, which may lack it. */
  optional?: boolean;
  at: Anchor;
}

export interface Call {
  kind: "call";
  callee: Expr;
  args: Expr[];
  /** It calls a join point, so `() => _after()` may be written `_after`. */
  joins: boolean;
}

export interface Arrow {
  kind: "arrow";
  params: Param[];
  body: Stmt[];
  isAsync?: boolean;
  /** The user's block, which is then its body. */
  block?: TS.Block;
}

export interface Param {
  /** A name, a pattern, or an array of names. */
  name: Expr;
  type: TS.TypeNode | undefined;
}

export type Stmt =
  /** The user's statement. A `bare` one has had its comments written already. */
  | { kind: "statement"; node: TS.Statement; bare: boolean }
  /** One that `covers` a statement is written before each part of it. */
  | { kind: "comment"; range: TS.CommentRange; covers?: TS.Node }
  | { kind: "expression"; value: Expr }
  | Declare
  | Return
  /** Coverage leaves out a line that has no mapping. `isUnmapped` drops those of the user's names too. */
  | { kind: "if"; test: Expr; yes: Stmt[]; no: Stmt[]; at: Anchor; isUnmapped?: boolean }
  /** A group has no braces and no scope. It may be filled in later, or stay empty. */
  | { kind: "block" | "group"; body: Stmt[] }
  | { kind: "label"; label: string; body: Stmt }
  | { kind: "break" | "continue"; label: string | undefined }
  | { kind: "switch"; value: Expr; clauses: Clause[]; at: Anchor }
  | { kind: "for"; head: Declare | undefined; update: Expr | undefined; body: Stmt[] }
  | { kind: "each"; head: Declare; word: EachWord; source: Expr; body: Stmt[]; at: Anchor }
  /** With no `error`, it has no `catch`. */
  | { kind: "try"; body: Stmt[]; error: Expr | undefined; handler: Stmt[]; cleanup: Stmt[] };

/** `await` stands for `for await…of`. */
export type EachWord = "of" | "in" | "await";

export interface Declare {
  kind: "declare";
  keyword: Keyword;
  items: (Param & { value: Expr | undefined })[];
  /** It declares a join point, whose parameters have no types that could be written. */
  isJoin?: boolean;
  at: Anchor;
}

export interface Return {
  kind: "return";
  value: Expr | undefined;
  at: Anchor;
}

export interface Clause {
  test: Expr | undefined;
  body: Stmt[];
}

/** What stands in place of one of the user's nodes. */
export type Replacement =
  | { role: "expression"; value: Expr }
  | { role: "statement"; value: Stmt }
  /** The first part of a `for` loop's head. */
  | { role: "head"; value: Declare | undefined };
