// The user's nodes stay in the tree, since tsc knows imports, exports and enums by them.
import type TS from "typescript";
import type { Output } from "../../tree/output.js";
import type { Replacement } from "../../tree/model.js";
import { Kind, ts } from "../../syntax/typescript.js";
import { Comments } from "../comments.js";
import { expression } from "./expressions.js";
import { withParameter } from "./parameters.js";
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
    this.comments = new Comments(output.file.source.text, output.pinned);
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
    let made = ts.visitEachChild(node, this.visit, this.context);
    const added = this.output.parameters.get(node);
    // It is a function of the same kind.
    if (added) made = withParameter(this, made, added) as Node;
    // A later transformer, such as typia's, passes over a node with no parent as none of the user's.
    return made === node ? node : Object.assign(made, { parent: node.parent });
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
      ? f.createCallExpression(node.expression, node.typeArguments, node.arguments)
      : ts.isPropertyAccessExpression(node)
        ? f.createPropertyAccessExpression(node.expression, node.name)
        : f.createElementAccessExpression(node.expression, node.argumentExpression);
    return standFor(ts.setTextRange(plain, original), original);
  }

  /** Gives `node` those of the comments that have not been written. */
  withComments<Node extends TS.Node>(node: Node, ranges: readonly TS.CommentRange[]): Node {
    for (const range of ranges) if (this.comments.claim(range)) this.addComment(node, range);
    return node;
  }

  addComment<Node extends TS.Node>(node: Node, range: TS.CommentRange): Node {
    const end = range.kind === Kind.MultiLineCommentTrivia ? range.end - 2 : range.end;
    const text = this.output.file.source.text.slice(range.pos + 2, end);
    const breaks = ts.isNotEmittedStatement(node) || this.comments.breaksLine(range);
    return ts.addSyntheticLeadingComment(node, range.kind, text, breaks);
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
      const { comments } = this;
      // The comments of a bind, and of an operand that is evaluated early, have gone ahead with it.
      const hasMoved =
        node.kind === Kind.YieldExpression ||
        comments.before(node).some((range) => comments.isWritten(range));
      const part = partOfCall(this.f, made, node);
      const keepsComments = made.pos < 0 && (!hasMoved || comments.isPinned(node));
      return keepsComments ? ts.setCommentRange(part, node) : part;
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

/** Has the checker answer for `made` as it does for the user's `node`. */
function standFor<Node extends TS.Node>(made: Node, node: TS.Node): Node {
  return Object.assign(ts.setOriginalNode(made, node), { parent: node.parent });
}

/** A later transformer may ask for the type of an argument, or for the text of a callee. */
function partOfCall(f: TS.NodeFactory, made: TS.Expression, node: TS.Node): TS.Expression {
  const call = node.parent;
  if (!call || !ts.isCallExpression(call)) return made;
  const part = standFor(f.createPartiallyEmittedExpression(made), node);
  return call.expression === node ? ts.setTextRange(part, node) : part;
}
