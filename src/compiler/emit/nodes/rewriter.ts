// The user's nodes stay in the tree, since tsc knows imports, exports and enums by them.
import type TS from "typescript";
import type { Output } from "../../tree/output.js";
import type { Replacement } from "../../tree/model.js";
import { Kind, ts } from "../../syntax/typescript.js";
import { Comments } from "../comments.js";
import { expression } from "./expressions.js";
import { declarationList, statement, statements } from "./statements.js";

/** What the functions of this folder share while they rewrite one file. */
export class Rewriter {
  readonly f: TS.NodeFactory;
  readonly comments: Comments;
  /** What stands in place of the imports that compiled code has no use for. */
  readonly imports = new Map<TS.Node, TS.Statement[]>();

  /** Where each imported helper comes from, by its local name. */
  readonly specifiers = new Map<string, TS.ImportSpecifier>();

  constructor(
    readonly output: Output,
    private readonly context: TS.TransformationContext,
  ) {
    this.f = context.factory;
    this.comments = new Comments(output.file.source.text);
  }

  identifier(text: string): TS.Identifier {
    const node = this.f.createIdentifier(text);
    const specifier = this.specifiers.get(text);
    // For CommonJS, tsc rewrites only the uses of an import that its checker saw, or that are marked
    // so, as its own JSX imports are. That function has no public type.
    const internal = ts as { setIdentifierGeneratedImportReference?(...args: TS.Node[]): void };
    if (specifier) internal.setIdentifierGeneratedImportReference!(node, specifier);
    return node;
  }

  /** `node` with the replacements that lie inside it. */
  inside<Node extends TS.Node>(node: Node): Node {
    return ts.visitEachChild(node, this.visit, this.context);
  }

  /** As `inside`. An optional chain whose `?.` was in a replaced part is no longer one. */
  value(original: TS.Expression): TS.Expression {
    const { f } = this;
    const node = this.inside(original);
    if (node === original || !ts.isOptionalChain(node) || ts.isOptionalChain(node.expression))
      return node;
    if (ts.isNonNullExpression(node)) return node.expression;
    if (node.questionDotToken) return node;
    const plain = ts.isCallExpression(node)
      ? f.createCallExpression(node.expression, undefined, node.arguments)
      : ts.isPropertyAccessExpression(node)
        ? f.createPropertyAccessExpression(node.expression, node.name)
        : f.createElementAccessExpression(node.expression, node.argumentExpression);
    return ts.setTextRange(plain, original);
  }

  /** Gives `node` those of the comments that have not been written. */
  withComments<Node extends TS.Node>(node: Node, ranges: readonly TS.CommentRange[]): Node {
    for (const range of ranges) {
      if (!this.comments.claim(range)) continue;
      const end = range.kind === Kind.MultiLineCommentTrivia ? range.end - 2 : range.end;
      const text = this.output.file.source.text.slice(range.pos + 2, end);
      const breaks = ts.isNotEmittedStatement(node) || this.comments.breaksLine(range);
      ts.addSyntheticLeadingComment(node, range.kind, text, breaks);
    }
    return node;
  }

  /** A statement that is nothing but comments. */
  commentsAlone(ranges: readonly TS.CommentRange[]): TS.Statement[] {
    if (ranges.every((range) => this.comments.isWritten(range))) return [];
    return [
      this.withComments(this.f.createNotEmittedStatement(this.f.createEmptyStatement()), ranges),
    ];
  }

  private readonly visit = (node: TS.Node): TS.VisitResult<TS.Node | undefined> => {
    const { replacements } = this.output;
    const replacement = replacements.get(node);
    if (replacement) return this.replace(node, replacement);
    if (ts.isShorthandPropertyAssignment(node) && replacements.has(node.name))
      return this.spellOut(node);
    return (
      this.imports.get(node) ?? (ts.isOptionalChain(node) ? this.value(node) : this.inside(node))
    );
  };

  private replace(
    node: TS.Node,
    { role, value }: Replacement,
  ): TS.VisitResult<TS.Node | undefined> {
    if (role === "head") return value && declarationList(this, value);
    if (role === "expression") {
      const made = expression(this, value);
      const keepsComments = made.pos < 0 && node.kind !== Kind.YieldExpression;
      return keepsComments ? ts.setCommentRange(made, node) : made;
    }
    if (value.kind !== "group") return statement(this, value);
    const ranges = [...this.comments.beside(node.end), ...this.comments.above(node.pos)];
    return [...this.commentsAlone(ranges), ...statements(this, value.body)];
  }

  private spellOut({ name, objectAssignmentInitializer }: TS.ShorthandPropertyAssignment): TS.Node {
    const read = (node: TS.Expression): TS.Expression => expression(this, this.output.read(node));
    const target = read(name);
    const value = objectAssignmentInitializer
      ? this.f.createAssignment(target, read(objectAssignmentInitializer))
      : target;
    const key = this.f.createIdentifier(name.text);
    // `__proto__: value` would set the prototype, which the shorthand does not.
    const isSpecial = name.text === "__proto__";
    const computed = (): TS.PropertyName =>
      this.f.createComputedPropertyName(this.f.createStringLiteral(name.text));
    return this.f.createPropertyAssignment(isSpecial ? computed() : key, value);
  }
}
