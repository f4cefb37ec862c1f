// Where the scripts of a Vue, Svelte or Astro file are.

export interface Block {
  start: number;
  end: number;
  /** The extension that a file with this text would have. */
  lang: string;
}

/** Svelte's `{…}`, up to three deep. */
const braces = /\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}/.source;
const attributes = `(?:\\s(?:"[^"]*"|'[^']*'|${braces}|[^"'{>])*)?`;
/** Any other element is passed over whole, since a script inside it is the page's own. */
const topLevel = new RegExp(
  `<!--.*?-->|${braces}|(<([A-Za-z][\\w:.-]*)${attributes}(?<!/)>)(.*?)</\\2\\s*>`,
  "gs",
);

/** The blocks that make up the file's module. The one that runs once comes before an instance's. */
export function blocksOf(text: string, file: string): Block[] {
  if (file.endsWith(".astro")) return frontmatterOf(text);
  let shared: Block | undefined;
  let instance: Block | undefined;
  for (const { 1: tag = "", 2: name, 3: content = "", index } of text.matchAll(topLevel)) {
    if (name !== "script" || /\stype\s*=\s*["']?[^\s>]*(json|importmap)/.test(tag)) continue;
    const start = index + tag.length;
    const lang = /\slang\s*=\s*["']?([jt]sx?)\b/.exec(tag)?.[1] ?? "js";
    const block = { start, end: start + content.length, lang };
    const isShared = file.endsWith(".vue")
      ? !/\ssetup[\s=>]/.test(tag)
      : /\smodule[\s=>]|\scontext\s*=\s*["']?module/.test(tag);
    if (isShared) shared ??= block;
    else instance ??= block;
  }
  return [shared, instance].filter((block) => block !== undefined);
}

/** A comment or a string, either of which may hold three dashes, or else the closing fence. */
const textOrFence =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`|\\.|(---)/g;

function frontmatterOf(text: string): Block[] {
  const start = /^(?:\s|<!--[^]*?-->)*---/.exec(text)?.[0].length;
  if (start === undefined) return [];
  const rest = text.slice(start);
  // A backtick in a regular expression could hide the fence from the first search.
  const length =
    Array.from(rest.matchAll(textOrFence)).find(
      ({ 1: fence, index }) => fence && /\s/.test(rest.charAt(index - 1)),
    )?.index ?? rest.search(/^---/m);
  return length < 0 ? [] : [{ start, end: start + length, lang: "ts" }];
}
