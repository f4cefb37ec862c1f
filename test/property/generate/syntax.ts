// A generated body is a tree of text with holes, so that printing and shrinking know no construct.

/** How tightly an expression holds together; the printer adds parentheses only where they must be. */
export const COMMA = 0;
export const LOOSE = 1;
export const TIGHT = 2;

export interface Node {
  sort: "expression" | "statement" | "fragment";
  parts: Part[];
  strength: number;
  /** What is inside a function means something else outside it, so shrinking never lifts it out. */
  sealed?: boolean;
}

interface Operand {
  needs: number;
  node: Node;
}

/** An array is a list of statements. */
export type Part = string | Node | Operand | Node[];

/** Stands for the semicolon that ends a statement, which one style of printing leaves out. */
export const END = "\0";

const template =
  (sort: Node["sort"], strength: number) =>
  (texts: TemplateStringsArray, ...holes: (Part | number)[]): Node => ({
    sort,
    strength,
    parts: texts.flatMap((text, index) => {
      const hole = holes[index] ?? "";
      return [text, typeof hole === "number" ? String(hole) : hole];
    }),
  });

export const comma = template("expression", COMMA);
export const loose = template("expression", LOOSE);
export const tight = template("expression", TIGHT);
export const statement = template("statement", TIGHT);
export const fragment = template("fragment", TIGHT);

/** A hole beside an operator. */
export const operand = (node: Node): Operand => ({ needs: TIGHT, node });
/** A hole where even a comma expression may stand bare. */
export const whole = (node: Node): Operand => ({ needs: COMMA, node });
export const sealed = (node: Node): Node => ({ ...node, sealed: true });
export const commaSeparated = (nodes: Node[]): Node =>
  nodes.reduce((list, node) => fragment`${list}, ${node}`);

export function print(root: Node, semicolons: boolean): string {
  const listed = (node: Node) => {
    const line = text(node);
    return !semicolons && /^[([`+\-/]/.test(line) ? `;${line}` : line;
  };
  const text = (part: Part): string => {
    if (typeof part === "string") return part;
    if (Array.isArray(part)) return `\n${part.map((node) => `${listed(node)}\n`).join("")}`;
    const { needs, node } = "needs" in part ? part : { needs: LOOSE, node: part };
    const inner = node.parts.map(text).join("");
    return node.strength < needs ? `(${inner})` : inner;
  };
  return text(root).replaceAll(END, semicolons ? ";" : "");
}

function childrenOf(part: Part): Node[] {
  if (typeof part === "string") return [];
  return Array.isArray(part) ? part : ["needs" in part ? part.node : part];
}

function* nearest(node: Node, sort: Node["sort"]): Generator<Node> {
  if (node.sealed) return;
  for (const child of node.parts.flatMap(childrenOf)) {
    if (child.sort === sort) yield child;
    else yield* nearest(child, sort);
  }
}

const ONE = tight`1`;
const ZERO = tight`0`;
const EMPTY = statement`{}`;

function* replacements(node: Node): Generator<Node> {
  if (node.sort === "fragment" || [ONE, ZERO, EMPTY].includes(node)) return;
  yield* node.sort === "statement" ? [EMPTY] : [ONE, ZERO];
  yield* nearest(node, node.sort);
  if (node.sort === "expression") return;
  for (const inner of nearest(node, "expression")) {
    const alone = statement`${inner}${END}`;
    if (print(alone, true).length < print(node, true).length) yield alone;
  }
}

function* smallerParts(part: Part): Generator<Part> {
  if (typeof part === "string") return;
  if (Array.isArray(part)) {
    for (const index of part.keys()) yield part.toSpliced(index, 1);
    for (const [index, node] of part.entries()) {
      for (const inner of node.sealed ? [] : node.parts.filter(Array.isArray)) {
        yield part.toSpliced(index, 1, ...inner);
      }
      for (const other of smaller(node)) yield part.with(index, other);
    }
  } else if ("needs" in part) {
    for (const node of smaller(part.node)) yield { ...part, node };
  } else {
    yield* smaller(part);
  }
}

/** Every tree that is one step simpler, the boldest steps first. Some are not legal JavaScript. */
export function* smaller(node: Node): Generator<Node> {
  yield* replacements(node);
  for (const [index, part] of node.parts.entries()) {
    for (const other of smallerParts(part)) yield { ...node, parts: node.parts.with(index, other) };
  }
}
