// Binds the compiler's `ts.name` and `Kind.Name` at build time, and so learns which members it uses.
import { basename, join } from "node:path";
import * as esbuild from "esbuild";

/** What stands in for the modules that find a TypeScript at run time. */
const standIns = {
  "typescript.js": `const __ts = 0, __Kind = 0;
    export { __ts as ts, __Kind as Kind };
    export function useTypeScript() {}`,
  "load.js": "export function typescript() {}",
};

/** The compiler in one text, in which the free names `__ts` and `__Kind` stand for TypeScript. */
export async function bundle(entry) {
  const setup = (build) => {
    build.onResolve({ filter: /^\..*\/(typescript|load)\.js$/ }, ({ path, importer }) =>
      path.endsWith("load.js") && importer !== entry
        ? { errors: [{ text: "Text is compiled without the whole of TypeScript. Use `ts`." }] }
        : { path: basename(path), namespace: "stand-in" },
    );
    build.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({
      contents: standIns[path],
    }));
  };
  const { outputFiles } = await esbuild.build({
    absWorkingDir: join(import.meta.dirname, "../.."),
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    packages: "external",
    plugins: [{ name: "stand-ins", setup }],
    write: false,
    logLevel: "silent",
  });
  return outputFiles[0].text.replace(/^var __(ts|Kind) = 0;\n/gm, "");
}

/** Gives each member of `__ts` a name of its own, and lists them. */
export function link(bundled) {
  const roots = new Set(["SyntaxKind"]);
  const nameOf = (member) => (roots.add(member), `ts$${member}`);
  const code = bundled
    .replace(/\b__ts\.(\w+)/g, (_, member) => nameOf(member))
    .replace(/\{([\w\s,:]+)\} = __ts\b/g, (_, pattern) => {
      const members = pattern.match(/(?<=^\s*|,\s*)\w+/g);
      return `{${pattern}} = { ${members.map((member) => `${member}: ${nameOf(member)}`)} }`;
    });
  const [unclear] = code.match(/.*\b__ts\b.*/) ?? [];
  if (unclear) {
    const line = unclear.trim().replaceAll("__ts", "ts");
    throw new Error(`Write \`ts.name\`, so that the build knows what to keep, in: ${line}`);
  }
  return { code, roots: [...roots].sort() };
}

/** A `switch` over numbers is a jump, and one over properties is a test for each case. */
export function inlineKinds(code, SyntaxKind) {
  return code
    .replace(/\b__Kind\.(\w+)/g, (_, name) => {
      if (!Object.hasOwn(SyntaxKind, name)) throw new Error(`There is no SyntaxKind.${name}.`);
      return `${SyntaxKind[name]} /* ${name} */`;
    })
    .replace(/\b__Kind\b/g, () => "ts$SyntaxKind");
}

/**
 * `ts.isBlock(node)` becomes `node.kind === 242`. Inside the shared function the engine sees nodes of
 * every shape, and reads `kind` the slow way. At each place of its own it sees few.
 */
export function inlineTests(code, parser) {
  return code.replace(/\bts\$(\w+)\(([\w$.]+)\)/g, (call, name, node) => {
    const kind = /^function [\w$]+\((\w+)\)\{return \1\.kind===(\d+)\}$/.exec(parser[name])?.[2];
    return kind && !node.startsWith(".") ? `(${node}.kind === ${kind} /* ${name} */)` : call;
  });
}
