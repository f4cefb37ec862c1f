// The comments that silence a rule in ESLint or in oxlint. A deliberate case needs only one, for the
// editor and for the command.
import type { Comment } from "estree";

export interface Directive {
  /** Empty where it is for all rules. */
  rules: string[];
  disables: boolean;
  /** One line, or all that follows an offset. */
  reach: { line: number } | { from: number };
}

const form = /^(eslint|oxlint)-(disable-next-line|disable-line|disable|enable)(?:\s(.*))?$/s;

export function directivesIn(comments: readonly Comment[]): Directive[] {
  return comments.flatMap(({ type, value, loc, range }): Directive | [] => {
    const [words = ""] = value.split(/\s-{2,}\s/);
    const [, linter, kind, list = ""] = form.exec(words.trim()) ?? [];
    if (!kind || !loc || !range) return [];
    const names = list.split(",").map((name) => name.trim().replace(/^(["'])(.*)\1$/, "$2"));
    const rules = names.filter((name) => name !== "");
    if (kind.endsWith("-line")) {
      const line = kind === "disable-line" ? loc.start.line : loc.end.line + 1;
      return { rules, disables: true, reach: { line } };
    }
    // ESLint takes these two from a block comment only.
    if (linter === "eslint" && type === "Line") return [];
    return { rules, disables: kind === "disable", reach: { from: range[0] } };
  });
}

export function isSilenced(
  rule: string,
  { line, start }: { line: number; start: number },
  directives: readonly Directive[],
): boolean {
  const own = directives.filter(({ rules }) => rules.length === 0 || rules.includes(rule));
  const latest = own.findLast(({ reach }) => "from" in reach && reach.from <= start);
  return !!latest?.disables || own.some(({ reach }) => "line" in reach && reach.line === line);
}
