// Random edits to a source file. Those on tokens mostly break it; those on nodes mostly keep it
// parsing, and so get further into the compiler.
import fc from "fast-check";
import ts from "typescript";

const TOKENS = [
  ..."( ) { } [ ] ; , . ?. ... * = => ? : ! < > ` ${ ' / /* // # @ \\ \n \r \u2028 \0 😀".split(
    " ",
  ),
  ..."yield yield* For guard $ this super async await function* class new static".split(" "),
  ..."const let var using return break continue else case default: finally import export".split(
    " ",
  ),
];

/** `#` stands for the text that was there. */
const EXPRESSIONS = [
  "(yield* #)",
  "(yield* $(#))",
  "(yield #)",
  "(#, yield* m)",
  "((yield* m) ? # : 0)",
  "(# ?? (yield* m))",
  "#?.[yield* m]",
  "#(...(yield* m))",
  "new (#)(yield* m)",
  "#`${yield* m}`",
  "(# = yield* m)",
  "([# = yield* m] = m)",
  "({ [yield* m]: # } = m)",
  "(#)++",
  "(delete #)",
  "(# as never)",
  "(() => #)",
  "(class { [#] = 1 })",
  "(class extends (#) {})",
  "import(#)",
  "(await #)",
  "For(function* () { return yield* #; })",
  "guard(#)",
];

const STATEMENTS = [
  "{ # }",
  "if (yield* m) #",
  "if (m) { # } else return;",
  "out: #",
  "while (yield* m) { # }",
  "do { # } while (m)",
  "for (var key in m) { # }",
  "for (const [item = yield* m] of m) { # }",
  "switch (m) { case yield* m: # default: }",
  "try { # } catch { yield* m; }",
  "try { yield* m; } finally { # }",
  "function inner() { # }",
  "namespace Inner { # }",
  "class Inner { static { # } }",
  "enum Inner { A = yield* m } #",
  "using held = m; #",
  "guard(m); #",
  "yield* m; #",
  "return; #",
  "break; #",
  "continue out; #",
  "export #",
  "declare #",
  "# #",
  "",
];

interface Edit {
  kind: "drop" | "insert" | "replace" | "copy" | "cut" | "expression" | "statement" | "graft";
  /** Picks the place, and `choice` what goes there. */
  place: number;
  choice: number;
}

const index = fc.noBias(fc.nat(1_000_000));
const onTokens = fc.constantFrom("drop", "insert", "replace", "copy", "cut");
const onNodes = fc.constantFrom("expression", "statement", "graft");

export const edits: fc.Arbitrary<Edit[]> = fc.array(
  fc.record({ kind: fc.oneof(onTokens, onNodes, onNodes, onNodes), place: index, choice: index }),
  { minLength: 1, maxLength: 3 },
);

function apply(text: string, { kind, place, choice }: Edit): string {
  const file = ts.createSourceFile("input.ts", text, ts.ScriptTarget.Latest, true);
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node) => {
    nodes.push(node);
    if (!ts.isImportDeclaration(node) || !kind.match(/expression|graft/)) {
      ts.forEachChild(node, visit);
    }
  };
  visit(file);
  const spans = (test: (node: ts.Node) => boolean) =>
    nodes.filter(test).map((node) => [node.getStart(), node.end]);
  const tokens = [...text.matchAll(/[\w$]+|\S/g)].map((match) => [
    match.index,
    match.index + match[0].length,
  ]);
  const grafted = place % 2 ? ts.isExpression : ts.isStatement;
  const test = { expression: ts.isExpression, statement: ts.isStatement, graft: grafted }[kind];
  const places = test ? spans(test) : tokens;
  if (places.length === 0) return text;

  const pick = <T>(items: T[]) => items[choice % items.length];
  const [start, end] = places[(place >> 1) % places.length];
  const old = text.slice(start, end);
  if (kind === "cut") return text.slice(0, start);
  const replacement = {
    drop: "",
    insert: `${pick(TOKENS)} ${old}`,
    replace: pick(TOKENS),
    copy: text.slice(...pick(places)),
    graft: text.slice(...pick(places)),
    expression: pick(EXPRESSIONS).replaceAll("#", () => old),
    statement: pick(STATEMENTS).replaceAll("#", () => old),
  }[kind];
  return text.slice(0, start) + replacement + text.slice(end);
}

export const mutate = (text: string, all: Edit[]): string => all.reduce(apply, text);
