import type TS from "typescript";
import { opensStrict } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import type { Adoption } from "./adoption.js";
import { type Binding, maxTick, type Owner, type Path, type Reference } from "./model.js";

/** What is known of a whole file. It grows as the statements are analyzed, one at a time. */
export interface File {
  source: TS.SourceFile;
  root: Path;
  /** Set where the libraries' own bodies are to be compiled too. */
  adoption: Adoption | undefined;
  /** The option `inlineHelpers`. */
  inlinesHelpers: boolean;
  /** Whether it may load a module by a call, so that any variable could hold an import. */
  mayLoad: boolean;
  /** Whether it may have a factory of `jest.mock` or `vi.mock`, which can run before its imports. */
  hasMocks: boolean;
  /** Whether it is a script that is not in strict mode. */
  isSloppy: boolean;
  /** Strings and template parts, whose lines must never be indented anew. */
  literals: TS.Node[];
  /** The names that generated ones could collide with. */
  takenNames: Set<string>;
  /** Names that follow `typeof` in a type. */
  typeofNames: Set<string>;
  /** The imported names that stand for `For` or `guard`, or through which they are used. */
  tags: Set<Binding>;
  /** The names of all imports from a tag's module that are used as values. */
  usedImports: Set<TS.Node>;
  /** Each `<` near a tag that a `>` follows, with the operand to the right of the last such `>`. */
  comparisons: Map<TS.BinaryExpression, { path: Path; until: TS.Expression }>;
}

/** What the walk finds in one top-level statement. The rest of the analysis starts from these. */
export interface StatementFacts {
  file: File;
  references: Reference[];
  /** Each `function*` expression, with what was gathered in it. */
  generators: Map<TS.Node, Owner>;
  /** What a body may not hold, such as `with`, `super`, `arguments` and a nested function's `yield`. */
  restrictedSyntax: Path[];
  /** It has JSX or `eval`, which use names that are not among the references. */
  hasUnseenUses: boolean;
  /** The expressions with `<` or `>`, in the order of their operators. */
  comparisons: Path<TS.BinaryExpression>[];
}

export function newFile(source: TS.SourceFile): File {
  const { text, fileName } = source;
  const owner = { node: source, parent: undefined, details: undefined };
  const span = { start: 0, end: maxTick };
  const scope = { parent: undefined, span, node: source, bindings: undefined, owner };
  return {
    source,
    root: { node: source, parent: undefined, scope, start: 0, end: maxTick },
    adoption: undefined,
    inlinesHelpers: false,
    mayLoad: /require|import\s*[(/]|\\u/.test(text),
    hasMocks: /\.(?:mock|hoisted)\s*[(<]/.test(text),
    isSloppy:
      /\.c?jsx?$/.test(fileName) && !ts.isExternalModule(source) && !opensStrict(source.statements),
    literals: [],
    takenNames: new Set(),
    typeofNames: new Set(),
    tags: new Set(),
    usedImports: new Set(),
    comparisons: new Map(),
  };
}
