// When Bun 1.3 or 1.4 runs files, an `onLoad` hook cannot decline one, and what it gives is never run
// as CommonJS. So each file that needs compiling gets a hook of its own, before Bun comes to load it.
// `onResolve` hears of entries, but not of every import, so the imports are followed here.
import { Bun, type Builder, type Load, resolved, textOf } from "./api.js";
import { scriptPath } from "../shared/select.js";

export function hookEachFile(
  build: Builder,
  load: Load,
  isSelected: (text: string, file: string) => boolean,
): void {
  const seen = new Set<string>();
  let isCrawling = false;
  build.onResolve({ filter: scriptPath }, ({ path, importer }) => {
    // `resolveSync` calls this hook too.
    if (isCrawling) return undefined;
    isCrawling = true;
    try {
      crawl(resolved(path, importer));
    } finally {
      isCrawling = false;
    }
    return undefined;
  });

  function crawl(pending: string[]): void {
    for (const file of pending) {
      if (seen.has(file)) continue;
      seen.add(file);
      const text = textOf(file);
      if (isSelected(text, file)) hook(file, text);
      if (/[\\/]node_modules[\\/]/.test(file)) continue;
      pending.push(...importsOf(text, file).flatMap(({ path }) => resolved(path, file)));
    }
  }

  function hook(file: string, text: string): void {
    const isModule = importsOf(text, file).some(({ kind }) => kind === "import-statement");
    if (!isModule && !load({ path: file })) return;
    const escaped = file.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    const filter = new RegExp(`^${escaped}(?:$|\\?(?!raw))`);
    build.onLoad({ filter, namespace: "file" }, (found) => {
      if (isModule) return load(found) ?? { contents: textOf(file) };
      throw new Error(
        `forcomp: ${file} is CommonJS, which Bun ${Bun.version} takes from no plugin. ` +
          "Import For with `import`, or use Bun 1.5 or later.",
      );
    });
  }
}

/** What cannot be parsed is Bun's to report, at its place. */
function importsOf(text: string, file: string): { path: string; kind: string }[] {
  try {
    const loader = /\.[cm]?ts$/.test(file) ? "ts" : "tsx";
    return new Bun.Transpiler({ loader }).scanImports(text.replace(/^#!.*/, ""));
  } catch {
    return [];
  }
}
