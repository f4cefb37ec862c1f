// Reads the examples out of a page. Every `ts` block is a module, unless its fence says otherwise:
//   continued     it goes on in the module above      file=a.ts   other blocks can import "./a.js"
//   config        it is type-checked and not run      fragment    it only has to parse
//   output        it must occur in the compiled form of the example above (`js output` too)
// A comment `<!-- setup … -->` holds hidden code for the next block. A line `// error: words` makes
// a block a wrong example, which must get that error on the next line. See marks.ts for results.

export interface Line {
  text: string;
  /** In the page, from 1. */
  number: number;
}

export interface Example {
  /** The line of its fence. */
  start: number;
  name: string;
  kind: "module" | "wrong" | "config" | "fragment";
  lines: Line[];
  outputs: Line[][];
}

export const errorMark = /^\s*\/\/ error: (.*)/;
export const textOf = (lines: Line[]) => lines.map(({ text }) => text).join("\n");

function* blocksOf(page: string) {
  const lines = page.split(/\r?\n/).map((text, index) => ({ text, number: index + 1 }));
  for (let at = 0; at < lines.length; at++) {
    const [, fence, info] = /^\s*(`{3,}|<!--(?= setup$))(.*)/.exec(lines[at].text) ?? [];
    if (!fence) continue;
    const closer = fence === "<!--" ? "-->" : fence;
    const end = lines.findIndex(({ text }, index) => index > at && text.trim() === closer);
    if (end < 0) throw new Error(`Line ${at + 1}: this block is never closed.`);
    const [language, tag, ...others] = info.trim().split(/\s+/);
    yield { start: at + 1, language, tag, others, lines: lines.slice(at + 1, end) };
    at = end;
  }
}

export function examplesOf(page: string): Example[] {
  const examples: Example[] = [];
  let setup: Line[] = [];
  let latest: Example | undefined;
  for (const { start, language, tag = "", others, lines: own } of blocksOf(page)) {
    const above = () => {
      const found = tag === "output" ? latest : examples.findLast(({ kind }) => kind === "module");
      if (found) return found;
      throw new Error(`Line ${start}: "${tag}" needs an example above it.`);
    };
    if (language === "setup") setup = own;
    else if (tag === "output") above().outputs.push(own);
    if (tag === "output" || !/^(ts|tsx|typescript)$/.test(language)) continue;
    if (others.length > 0 || !/^(|continued|config|fragment|file=[\w.-]+\.tsx?)$/.test(tag)) {
      throw new Error(`Line ${start}: unknown mark "${[tag, ...others].join(" ")}".`);
    }

    const lines = [...setup, ...own];
    const isWrong = lines.some(({ text }) => errorMark.test(text));
    setup = [];
    if (tag === "continued" && !isWrong) {
      (latest = above()).lines.push(...lines);
      continue;
    }
    if (tag === "continued") lines.unshift(...above().lines);
    const name =
      /^file=(.*)/.exec(tag)?.[1] ?? `line-${start}.${language === "tsx" ? "tsx" : "ts"}`;
    const kind = isWrong ? "wrong" : tag === "config" || tag === "fragment" ? tag : "module";
    if (examples.some((example) => example.name === name)) {
      throw new Error(`Line ${start}: the page already has a file ${name}.`);
    }
    examples.push((latest = { start, name, kind, lines, outputs: [] }));
  }
  return examples;
}
