// Files that grow in one direction, by a number.
const file = (body, form = "d") =>
  `import { For, guard } from "forcomp";\nimport { nullable } from "forcomp/dialects";\n` +
  `export const value = For(${form}, function* ($) {\nlet a = 0;\n${body}\n});\n`;
const nest = (count, open, inner, close) => open.repeat(count) + inner + close.repeat(count);
const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("\n");
const BIND = "(yield* m)";

/** Each nests at least one level for each of `n`, and binds once. */
export const deep = {
  parentheses: (n) => file(`return ${nest(n, "(", BIND, ")")} + 1;`),
  arrays: (n) => file(`return ${nest(n, "[", BIND, "]")};`),
  objects: (n) => file(`return ${nest(n, "{ p: ", BIND, "}")};`),
  calls: (n) => file(`return ${nest(n, "f(", BIND, ")")};`),
  templates: (n) => file(`return ${nest(n, "`${", BIND, "}`")};`),
  negations: (n) => file(`return ${"!".repeat(n)}${BIND};`),
  "a sum": (n) => file(`return ${BIND}${" + a".repeat(n)};`),
  "a chain of ||": (n) => file(`return a${" || a".repeat(n)} || ${BIND};`),
  "a chain of ?:": (n) => file(`return ${"a ? a : ".repeat(n)}${BIND};`),
  "a chain of members": (n) => file(`return ${BIND}${".p".repeat(n)};`),
  "an optional chain": (n) => file(`return a${"?.p".repeat(n)}(${BIND});`),
  assignments: (n) => file(`${"a = ".repeat(n)}${BIND};`),
  patterns: (n) => file(`const ${nest(n, "[", `b = ${BIND}`, "]")} = a;`),
  blocks: (n) => file(nest(n, "{", `${BIND};`, "}")),
  ifs: (n) => file(`${"if (a) ".repeat(n)}${BIND};\nreturn a;`),
  "else if": (n) => file(`${"if (a) a++; else ".repeat(n)}${BIND};\nreturn a;`),
  loops: (n) => file(`${"while (a) ".repeat(n)}${BIND};`),
  "loops in the direct style": (n) => file(`${"while (a) ".repeat(n)}${BIND};`, "nullable"),
  try: (n) => file(nest(n, "try {", `${BIND};`, "} catch {}")),
  labels: (n) => file(`${numbered(n, (k) => `L${k}:`)} ${BIND};`),
  arrows: (n) => file(`${BIND};\nreturn ${"() => ".repeat(n)}a;`),
  comprehensions: (n) => file(`return ${nest(n, "For(d, function* () { return ", BIND, "; })")};`),
  types: (n) => file(`const b: typeof a${"[]".repeat(n)} = ${BIND};`),
  "code outside the body": (n) => `${file(`${BIND};`)}f${"()".repeat(n)};`,
};

/** Each binds `n` times on one path. */
export const long = {
  statements: (n) => file(numbered(n, (k) => `const v${k} = ${BIND};`)),
  arguments: (n) => file(`return f(${`${BIND}, `.repeat(n)});`),
  ifs: (n) => file(`if (a) a += ${BIND};\n`.repeat(n)),
  loops: (n) => file(`while (a) a += ${BIND};\n`.repeat(n)),
  defaults: (n) => file(`const { ${numbered(n, (k) => `v${k} = ${BIND},`)} } = a;`),
  "cases that fall through": (n) =>
    file(`switch (a) { ${numbered(n, (k) => `case ${k}: ${BIND};`)} }`),
  "case tests": (n) => file(`switch (a) { ${`case ${BIND}: break;\n`.repeat(n)} }`),
};

/** Each is flat, and within the limits for any `n`. */
export const wide = {
  comprehensions: (n) =>
    file(`${BIND};`) +
    numbered(n, (k) => `const v${k} = For(function* () { return ${BIND} + ${BIND}; });`),
  "plain statements": (n) => file(`${BIND};\n${"a = f(a);\n".repeat(n)}${BIND};`),
  "early returns": (n) => file(`${BIND};\n${"if (f(a)) return a;\n".repeat(n)}${BIND};`),
  "operands before a bind": (n) => file(`return [${"f(a), ".repeat(n)}${BIND}];`),
  "variables that change": (n) =>
    file(`${numbered(n, (k) => `let v${k} = 0;`)}\n${BIND};\n${numbered(n, (k) => `v${k}++;`)}`),
  "hoisted functions": (n) =>
    file(`f0();\nconst b = ${BIND};\n${numbered(n, (k) => `function f${k}() { f${k + 1}(b); }`)}`),
  "later consts": (n) =>
    file(
      `${numbered(n, (k) => `f(() => v${k});`)}\n${BIND};\n${numbered(n, (k) => `const v${k} = 0;`)}`,
    ),
  "cases that bind": (n) =>
    file(`switch (a) { ${numbered(n, (k) => `case ${k}: a += ${BIND}; break;`)} }\nreturn a;`),
  "returns that bind": (n) => file(numbered(n, (k) => `if (a === ${k}) return ${BIND} + 1;`)),
};

export const other = {
  "a comment": (n) => `${file(`${BIND};`)}//`.padEnd(n, "x"),
  "dense code": (n) => file(`${BIND};`).padEnd(n, "a;"),
  errors: (n) => file("if (a) return yield a;\n".repeat(n)),
  guards: (n) => file(`${BIND};\n${"guard(a);\n".repeat(n)}`),
  resources: (n) => file(`${numbered(n, (k) => `using r${k} = a;`)}\n${BIND};`),
};
