// After tsc, this writes a .cjs and a .d.cts beside each file of dist that users' code can reach:
// the entries that have a `require` condition in package.json, and all that they import.
//
// A program may load both formats, and should still have one of everything. So a file that needs no
// other package is shared. Its types are declared once, in the .d.cts, which both formats can import;
// and a Node that can require() an ES module is given that, through the `module-sync` condition.
// Only the dialect of a library has two copies, each of which uses that library in its own format.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { posix } from "node:path";

const require = createRequire(import.meta.url);
const ts = require("typescript");
const dist = new URL("../dist/", import.meta.url);

const isOwn = (specifier) => specifier.startsWith(".");
/** A module goes by its path in dist, with no extension. */
const nameOf = (specifier, from) => posix.join(posix.dirname(from), specifier).replace(/\.js$/, "");

const modules = new Map();
function add(name) {
  if (modules.has(name)) return;
  const [code, types] = [".js", ".d.ts"].map((ending) => {
    const text = readFileSync(new URL(name + ending, dist), "utf8");
    return { text, imports: ts.preProcessFile(text).importedFiles };
  });
  const specifiers = [...code.imports, ...types.imports].map(({ fileName }) => fileName);
  const uses = specifiers.filter(isOwn).map((specifier) => nameOf(specifier, name));
  modules.set(name, { code, types, uses, isForeign: !specifiers.every(isOwn) });
  uses.forEach(add);
}
for (const entry of Object.values(require("../package.json").exports)) {
  if (entry.require) add(nameOf(posix.relative("dist", entry.default), "."));
}

function isShared(name) {
  const reached = new Set([name]);
  for (const each of reached) modules.get(each).uses.forEach((used) => reached.add(used));
  return ![...reached].some((each) => modules.get(each).isForeign);
}

function withSpecifiers({ text, imports }, rename) {
  return imports
    .filter(({ fileName }) => isOwn(fileName))
    .reduceRight((rest, { fileName, pos }) => {
      const at = rest.indexOf(fileName, pos);
      return rest.slice(0, at) + rename(fileName) + rest.slice(at + fileName.length);
    }, text);
}

const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
const asCommonJs = (specifier) => specifier.replace(/\.js$/, ".cjs");

for (const [name, { code, types }] of modules) {
  const write = (ending, text) => writeFileSync(new URL(name + ending, dist), text);
  const source = withSpecifiers(code, (specifier) => {
    const used = nameOf(specifier, name);
    return !isShared(name) && isShared(used) ? `#shared/${used}` : asCommonJs(specifier);
  });
  write(".cjs", ts.transpileModule(source, { compilerOptions }).outputText);
  write(".d.cts", withSpecifiers(types, asCommonJs));
  if (isShared(name)) write(".d.ts", `export * from "./${posix.basename(name)}.cjs";\n`);
}
