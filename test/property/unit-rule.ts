// When a body needs a unit, worked out from the documented rule and from nothing in the compiler.
import ts from "typescript";

/** "open" is for the bodies that the rule's words do not decide. */
export type Need = "needed" | "not needed" | "open";

/** What may come next, as bits. A path that throws adds nothing. */
type Next = number;
const BINDS = 1;
const FINISHES = 2;
type Jumps = Record<string, Next>;

const isGuard = (
  node: ts.Node,
): node is ts.ExpressionStatement & { expression: ts.CallExpression } =>
  ts.isExpressionStatement(node) &&
  ts.isCallExpression(node.expression) &&
  ts.isIdentifier(node.expression.expression) &&
  node.expression.expression.text === "guard";

const holds = (node: ts.Node | undefined, test: (node: ts.Node) => boolean): boolean =>
  !!node &&
  (test(node) ||
    (ts.isFunctionLike(node)
      ? holds(node.name, test)
      : !!ts.forEachChild(node, (child) => holds(child, test))));

const binds = (node: ts.Node | undefined) => holds(node, ts.isYieldExpression);
const effectful = (node: ts.Node | undefined) => binds(node) || holds(node, isGuard);
const isJump = (node: ts.Node) =>
  ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node) || ts.isThrowStatement(node);

function children(node: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  ts.forEachChild(node, (child) => void found.push(child));
  return found;
}

const isPattern = (node: ts.Node) =>
  ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
const SHORT_CIRCUITS = new Set(["&&", "||", "??", "&&=", "||=", "??="]);
const operatorOf = (node: ts.BinaryExpression) => ts.tokenToString(node.operatorToken.kind)!;

/** Walks a body backwards, asking at each point what its paths do next. */
class Paths {
  needed = false;
  open = false;

  /** A dry walk looks through binds, to see only where control can get. */
  constructor(readonly dry = false) {}

  /** Notes a point where a callback starts, and so must be either flatMap's or map's. */
  #callback(next: Next): Next {
    if (next === (BINDS | FINISHES)) this.needed = true;
    return BINDS;
  }

  #all(nodes: readonly (ts.Node | undefined)[], next: Next): Next {
    return nodes.reduceRight((after: Next, node) => this.expression(node, after), next);
  }

  expression(node: ts.Node | undefined, next: Next): Next {
    if (!node || this.dry || !binds(node)) return next;
    if (ts.isYieldExpression(node)) return this.expression(node.expression, this.#callback(next));
    const maybe = (part: ts.Node | undefined, after = next) => this.expression(part, after) | after;
    if (ts.isConditionalExpression(node)) {
      const arms = this.expression(node.whenTrue, next) | this.expression(node.whenFalse, next);
      return this.expression(node.condition, arms);
    }
    if (ts.isOptionalChain(node)) return this.#chain(node, next, next);
    if (ts.isBinaryExpression(node) && SHORT_CIRCUITS.has(operatorOf(node))) {
      return this.expression(node.left, maybe(node.right));
    }
    if (ts.isBinaryExpression(node) && isPattern(node.left)) {
      return this.expression(node.right, this.#pattern(node.left, next));
    }
    if (ts.isVariableDeclaration(node)) return this.#all([node.initializer, node.name], next);
    if (ts.isBindingElement(node)) {
      const named = this.expression(node.name, next);
      return this.expression(node.propertyName, maybe(node.initializer, named));
    }
    return this.#all(ts.isFunctionLike(node) ? [node.name] : children(node), next);
  }

  #pattern(node: ts.Node, next: Next): Next {
    if (ts.isBinaryExpression(node)) {
      // A member's object and key run before its default, and a nested pattern after it.
      if (!isPattern(node.left)) {
        return this.expression(node.left, this.expression(node.right, next) | next);
      }
      const after = this.#pattern(node.left, next);
      return this.expression(node.right, after) | after;
    }
    if (ts.isPropertyAssignment(node)) {
      return this.expression(node.name, this.#pattern(node.initializer, next));
    }
    if (ts.isSpreadElement(node)) return this.#pattern(node.expression, next);
    if (!isPattern(node)) return this.expression(node, next);
    return children(node).reduceRight((after, child) => this.#pattern(child, after), next);
  }

  #chain(node: ts.Node, next: Next, skipped: Next): Next {
    if (!ts.isOptionalChain(node)) return this.expression(node, next);
    const rest = this.#all(children(node).slice(1), next);
    return this.#chain(
      node.expression,
      "questionDotToken" in node && node.questionDotToken ? rest | skipped : rest,
      skipped,
    );
  }

  list(nodes: readonly ts.Statement[], next: Next, jumps: Jumps): Next {
    return nodes.reduceRight((after, node, index) => {
      // Nothing is said of code that cannot run.
      if (
        !this.dry &&
        nodes
          .slice(index + 1)
          .some((dead) => effectful(dead) || holds(dead, ts.isReturnStatement)) &&
        !fallsThrough(node)
      )
        this.open = true;
      if (!this.dry && isGuard(node)) this.#guard(node, nodes.slice(0, index), after);
      return this.statement(node, after, jumps);
    }, next);
  }

  #guard(node: ts.Statement, earlier: readonly ts.Statement[], next: Next): void {
    const bound = [...earlier, node].findLastIndex(binds);
    if (bound < 0) return void (this.needed = true);
    this.#callback(next);
    // Its block has a bind before it, but perhaps not on every path, or with a way out in between.
    const since = [...earlier, node].slice(bound);
    const [last] = since;
    const plain = ts.isExpressionStatement(last!) || ts.isVariableStatement(last!);
    const always = plain && new Paths().statement(last, FINISHES, {}) === BINDS;
    if (!always || since.some((each) => holds(each, isJump))) this.open = true;
  }

  statement(node: ts.Statement | undefined, next: Next, jumps: Jumps): Next {
    if (!node || ts.isFunctionDeclaration(node)) return next;
    const nested = (inner: ts.Statement | undefined) => this.#alone(inner, next, jumps);
    if (ts.isBlock(node)) return this.list(node.statements, next, jumps);
    if (ts.isReturnStatement(node)) return this.expression(node.expression, FINISHES);
    if (ts.isThrowStatement(node)) return this.expression(node.expression, 0);
    if (ts.isBreakOrContinueStatement(node)) {
      const word = ts.isBreakStatement(node) ? "break" : "continue";
      return jumps[node.label ? `${word} ${node.label.text}` : word] ?? 0;
    }
    if (ts.isIfStatement(node)) {
      return this.expression(
        node.expression,
        nested(node.thenStatement) | nested(node.elseStatement),
      );
    }
    if (ts.isLabeledStatement(node)) {
      const label = node.label.text;
      const targets = { [`break ${label}`]: next, [`continue ${label}`]: next };
      return this.#alone(node.statement, next, { ...jumps, ...targets });
    }
    if (ts.isSwitchStatement(node)) return this.#switch(node, next, { ...jumps, break: next });
    if (ts.isIterationStatement(node, false)) return this.#loop(node, next, jumps);
    if (ts.isTryStatement(node)) {
      const { finallyBlock } = node;
      if (finallyBlock && !fallsThrough(finallyBlock)) {
        // Nor is anything said of a `return` that a `finally` cancels.
        this.open ||= holds(node, ts.isReturnStatement);
        return this.statement(finallyBlock, 0, jumps);
      }
      const caught = node.catchClause ? nested(node.catchClause.block) : 0;
      return nested(node.tryBlock) | caught | this.statement(node.finallyBlock, 0, jumps);
    }
    return this.expression(node, next);
  }

  #alone(node: ts.Statement | undefined, next: Next, jumps: Jumps): Next {
    return this.list(node ? [node] : [], next, jumps);
  }

  #switch(node: ts.SwitchStatement, next: Next, jumps: Jumps): Next {
    const { clauses } = node.caseBlock;
    const entries = [next];
    for (const clause of clauses.toReversed()) {
      entries.unshift(this.list(clause.statements, entries[0]!, jumps));
    }
    // After a bind in a test, any clause counts as one that may come next.
    const testsBind = clauses.some((clause) => ts.isCaseClause(clause) && binds(clause.expression));
    if (testsBind && new Set(entries.filter(Boolean)).size > 1) this.open = true;
    const tests = clauses.reduceRight(
      (after, clause, index) =>
        ts.isCaseClause(clause)
          ? this.expression(clause.expression, after | entries[index]!)
          : after,
      entries[clauses.findIndex(ts.isDefaultClause)] ?? next,
    );
    return this.expression(node.expression, tests);
  }

  #loop(node: ts.IterationStatement, next: Next, jumps: Jumps): Next {
    // What a head evaluates only once stands before the loop.
    const isEach = ts.isForOfStatement(node) || ts.isForInStatement(node);
    const once = isEach ? node.expression : ts.isForStatement(node) ? node.initializer : undefined;
    if (children(node).some((child) => child !== once && effectful(child))) this.needed = true;
    const inside = this.#alone(node.statement, next, { ...jumps, break: next, continue: next });
    return this.expression(once, ts.isDoStatement(node) ? inside : inside | next);
  }
}

const ONWARD = 4;
const fallsThrough = (node: ts.Statement) => new Paths(true).statement(node, ONWARD, {}) & ONWARD;

/** `text` is one `For(function* () { … })`. */
export function needOfUnit(text: string, name = "body.ts"): Need {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
  const find = (node: ts.Node): ts.Block | undefined =>
    ts.isFunctionExpression(node) ? node.body : ts.forEachChild(node, find);
  const paths = new Paths();
  const first = paths.list(find(file)!.statements, FINISHES, {});
  if (paths.open) return "open";
  return paths.needed || first & FINISHES ? "needed" : "not needed";
}
