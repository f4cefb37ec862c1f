// Splits the text of a function, which the engine has already found to be well formed.

const skipped = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const plain =
  /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|(?:\\u\{\w+\}|[#\\\w$\u0080-\uffff])+|\.\.\.|\+\+|--|[^]/y;
const pattern = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
/** From the backtick or the brace before it, to the backtick or the `${` after it. */
const templateText = /[`}](?:\\[^]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;
/** After these a slash divides. Anywhere else it starts a regular expression. */
const endsOperand =
  /^(?!(?:return|typeof|case|in|of|void|throw|else|do|await|yield)$)[^]*(?:[\w$\u0080-\uffff)\]"'`]|\+\+|--)$/;

/** Words and punctuation, with each string, template text and regular expression as one token. */
export function tokensOf(text: string): string[] {
  const tokens: string[] = [];
  /** For each open brace, whether it is a template's. */
  const braces: boolean[] = [];
  let at = 0;
  const take = (form: RegExp): string | undefined => {
    form.lastIndex = at;
    const found = form.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  };
  while (at < text.length) {
    if (take(skipped)) continue;
    const first = text[at];
    const inTemplate = (first === "`" || (first === "}" && braces.pop())) && take(templateText);
    const isPattern = first === "/" && !endsOperand.test(tokens.at(-1) ?? "") && take(pattern);
    if (inTemplate ? inTemplate.endsWith("${") : first === "{") braces.push(!!inTemplate);
    tokens.push(isPattern ? '""' : inTemplate || take(plain)!);
  }
  return tokens;
}
