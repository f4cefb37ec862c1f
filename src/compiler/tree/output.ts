import type TS from "typescript";
import type { File } from "../analyze/file.js";
import type { Binding, Comprehension, Path } from "../analyze/model.js";
import { helperTexts } from "../helper-texts.generated.js";
import type { Report } from "../report.js";
import { identifiersOf, isStatementList } from "../syntax/nodes.js";
import { block, call, group, literal, member, name } from "./build.js";
import { Names } from "./names.js";
import type { Anchor, Call, Expr, Name, Replacement, Stmt } from "./model.js";

/** The drivers that `forcomp/effect` exports. */
const effectHelpers = ["_runEffect", "_iterateEffect"] as const;

/** One of those, or a function of src/runtime. */
export type Helper = keyof typeof helperTexts | (typeof effectHelpers)[number];

export function isInRuntime(helper: Helper): helper is keyof typeof helperTexts {
  return helper in helperTexts;
}

/** The names through which a closure reaches a variable that is declared later. */
export interface Link {
  name: string;
  /** Where the body may branch, the link is a watched variable, with this for its cell. */
  cell: string | undefined;
}

/** The names of a body's store of variables, and of the view that its closures read through. */
export interface Views {
  variables: string;
  view: string;
}

/** A body inside one that has views is a closure of that one, and must keep its branch in focus. */
export interface Entry {
  outer: Expr;
  /** The view that each of its functions takes. With none, it only resumes `outer` after a pause. */
  own: Name | undefined;
}

/** A view in which the resources of a `using` are disposed of. With `isCall`, it is a closure's. */
export interface Disposer {
  view: Expr;
  isCall: boolean;
}

/** A generator's added parameter, `...{ name = outer.call(), ...rest }`, in place of any rest of its own. */
export interface ViewParameter {
  fn: TS.FunctionLikeDeclaration;
  views: { name: string; outer: Expr }[];
  rest: string | undefined;
}

const helperNames = new Set([...Object.keys(helperTexts), ...effectHelpers]);
const noEntries: readonly Entry[] = [];
const plainUndefined = name("undefined");
const voidZero: Expr = { kind: "prefix", operator: "void", operand: literal(0) };

/** A file, lowered: what replaces which of the user's nodes, and the helpers that this needs. */
export class Output {
  readonly replacements = new Map<TS.Node, Replacement>();
  /** Replaced names in `{ name }`, which need their key spelled out. */
  readonly shorthands = new Set<TS.Node>();
  /** Replaced nodes that start a statement after one with no semicolon. */
  readonly openers = new Set<TS.Node>();
  /** Comments, by their positions, that stay with a call and go ahead with none of its parts. */
  readonly pinned = new Map<number, TS.Node>();
  /** The name that each helper in use has in this file. */
  readonly helpers = new Map<Helper, string>();
  /** Those that compiled code itself calls. */
  readonly called = new Set<Helper>();
  /** Whether the file has a body in the dialect form, and so may import its helpers. */
  hasDialect = false;
  readonly links = new Map<Binding, Link>();
  /** The name of each watched variable's cell. */
  readonly cells = new Map<Binding, string>();
  readonly views = new WeakMap<Comprehension, Views>();
  readonly entries = new WeakMap<Comprehension, Entry[]>();
  readonly parameters = new Map<TS.Node, ViewParameter>();
  readonly disposers = new Map<TS.VariableDeclarationList, Disposer[]>();
  /** For names that nested comprehensions may refer to. */
  readonly names: Names;
  /** Every generated name. */
  readonly generated = new Set<string>();
  /** The block of each comprehension. */
  readonly bodies: TS.Block[] = [];
  private readonly wrappers = new Map<TS.Node, (value: Expr) => Expr>();

  constructor(
    readonly file: File,
    public report: Report,
  ) {
    this.names = new Names(
      (text) => file.takenNames.has(text) || helperNames.has(text),
      this.generated,
    );
  }

  get undefined(): Expr {
    return this.file.takenNames.has("undefined") ? voidZero : plainUndefined;
  }

  get reflect(): Expr {
    return this.file.takenNames.has("Reflect")
      ? member(name("globalThis"), "Reflect")
      : name("Reflect");
  }

  /** What `node` has become so far. */
  read(node: TS.Expression): Expr {
    const replacement = this.replacements.get(node);
    return replacement?.role === "expression" ? replacement.value : { kind: "source", node };
  }

  replace(node: TS.Node, value: Expr): void {
    const wrapper = this.wrappers.get(node);
    this.replacements.set(node, { role: "expression", value: wrapper ? wrapper(value) : value });
  }

  /** Puts `wrapper` around `node`, and around whatever replaces it later. */
  wrap(node: TS.Expression, wrapper: (value: Expr) => Expr): void {
    const inner = this.wrappers.get(node);
    this.wrappers.set(node, inner ? (value) => wrapper(inner(value)) : wrapper);
    this.replacements.set(node, { role: "expression", value: wrapper(this.read(node)) });
  }

  entriesOf(body: Comprehension): readonly Entry[] {
    return this.entries.get(body) ?? noEntries;
  }

  /** The views of the bodies around `body`, by the names that they have in its code. */
  outerViewsOf(body: Comprehension): Expr[] {
    return this.entriesOf(body).map(({ outer, own }) => own ?? outer);
  }

  /** Whether the code of `body` starts by taking a view, which no parameter's pattern could see. */
  takesView(body: Comprehension): boolean {
    return this.views.has(body) || this.entries.has(body);
  }

  replaceStatement(node: TS.Node, value: Stmt): void {
    this.replacements.set(node, { role: "statement", value });
  }

  /** Puts several statements for one, with braces where only one may stand. */
  expand({ node, parent }: Path, body: Stmt[]): void {
    const isBare = body.length === 1 && body[0]!.kind !== "if";
    const fits = isBare || isStatementList(parent!.node);
    this.replaceStatement(node, fits ? group(body) : block(body));
  }

  callHelper(helper: Helper, args: Expr[], at?: Anchor): Call {
    this.called.add(helper);
    return call(name(this.use(helper), at), args);
  }

  private use(helper: Helper): string {
    let text = this.helpers.get(helper);
    if (text !== undefined) return text;
    const { takenNames, hasMocks, source } = this.file;
    // babel-jest lets a mock's factory use an outer name only if it starts with `mock`.
    text = hasMocks ? `mock${helper}` : helper;
    // The name must suit the statements that are yet to be walked. No generated local ends in `$`.
    while (identifiersOf(source).has(text) || takenNames.has(text)) text += "$";
    this.helpers.set(helper, text);
    if (isInRuntime(helper)) for (const other of helperTexts[helper].needs) this.use(other);
    return text;
  }
}
