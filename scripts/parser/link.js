// Bundles the compiler apart from any TypeScript, and learns which members of one it uses.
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

/** The members of `__ts` that `code` reads or destructures. */
export function membersUsed(code) {
  const uses = /\b__ts\.(\w+)|\{([\w\s,:]+)\} = __ts\b/g;
  const [unclear] = code.replace(uses, "").match(/.*\b__ts\b.*/) ?? [];
  if (unclear) {
    const line = unclear.trim().replaceAll("__ts", "ts");
    throw new Error(`Write \`ts.name\`, so that the build knows what to keep, in: ${line}`);
  }
  const members = [...code.matchAll(uses)].flatMap(
    ([, member, pattern]) => member ?? pattern.match(/(?<=^\s*|,\s*)\w+/g),
  );
  return [...new Set(["SyntaxKind", ...members])].sort();
}

/**
 * Binds `code` to the slim parser. Code that has not been optimised yet looks up `Kind.Block` and
 * `ts.isBlock` at each use, so the one becomes its number and the other a variable.
 */
export function link(code, kinds) {
  const members = new Set();
  const linked = code
    .replace(/\b__Kind\.(\w+)/g, (_, name) => `${kinds[name]} /* ${name} */`)
    .replace(/\b__ts\.(\w+)/g, (_, name) => (members.add(name), `__ts_${name}`));
  const variables = [...members].map((name) => `${name}: __ts_${name}`);
  return `import * as __ts from "./parser.js";\nvar { ${variables.join(", ")} } = __ts;\n${linked}`;
}
