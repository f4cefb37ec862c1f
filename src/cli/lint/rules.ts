// What the rules of `configs.typed` find in one file, as the command's own problems.
import { resolve } from "node:path";
import type TS from "typescript";
import { diagnose, errors, locate } from "../../compiler/diagnostics.js";
import { unlessTooDeep } from "../../compiler/overflow.js";
import type { Settings } from "../../compiler/settings.js";
import { Lines } from "../../compiler/syntax/lines.js";
import type { Source } from "../../host/compile.js";
import type { Problem } from "../../host/report.js";
import forcomp from "../../plugins/eslint/index.js";
import type { Context, Listeners } from "../../plugins/eslint/linter.js";
import { directivesIn, isSilenced } from "./directives.js";
import { missingTypes } from "./missing-types.js";
import { type Tree, treeOf } from "./tree.js";

const levels = forcomp.configs.typed.rules;

type Rule = (typeof forcomp.rules)["compiles"];

const rules: { id: string; rule: Rule }[] = [
  ...Object.entries(forcomp.rules)
    .map(([name, rule]) => ({ id: `forcomp/${name}`, rule }))
    .filter(({ id }) => id in levels),
  // Under this name, the comment that allows a dropped value also allows one of an unknown type.
  { id: "forcomp/forgotten-bind", rule: missingTypes },
];

/** In the order of their places, and without those that a comment silences. */
export function problemsIn(
  source: Source,
  settings: Settings,
  program: TS.Program | undefined,
): Problem[] {
  const problems = unlessTooDeep(() => runRules(source, settings, treeOf(source, program)));
  return problems ?? [diagnose(errors.nestedTooDeeply(), { ...source, start: 0, length: 0 })];
}

function runRules(source: Source, settings: Settings, tree: Tree): Problem[] {
  const lines = new Lines(source.text);
  const directives = directivesIn(tree.comments);
  const problems: Problem[] = [];
  const listeners = rules.map(({ id, rule }) => {
    const context: Context = {
      filename: resolve(source.file),
      settings: { forcomp: settings },
      sourceCode: tree.code,
      report({ loc, messageId, data }) {
        // That one speaks of ESLint's set-up, and `missingTypes` says what helps here.
        if (messageId === "untyped") return;
        const start = lines.startOf(loc.start.line - 1) + loc.start.column;
        const end = lines.startOf(loc.end.line - 1) + loc.end.column;
        const place = locate({ ...source, start, length: end - start });
        if (isSilenced(id, place, directives)) return;
        // A rule reports only the messages that it lists.
        const words = wordsOf(rule.meta.messages[messageId]!, data);
        problems.push({ ...place, ...words, code: id, isWarning: levels[id] === "warn" });
      },
    };
    // The plugin's public types leave the listeners open, so that they fit each linter's.
    return rule.create(context) as Listeners;
  });
  tree.walk(listeners);
  return problems.sort((a, b) => a.start - b.start);
}

/** The template is parted before it is filled, since the user's code may hold a full stop too. */
function wordsOf(
  template: string,
  data: Record<string, string>,
): Pick<Problem, "message" | "hint"> {
  const fill = (text: string): string =>
    text.replace(/\{\{(\w+)\}\}/g, (_, key: string) => data[key] ?? "");
  const gap = Math.max(template.lastIndexOf(". ") + 1, template.indexOf(" {{hint}}"));
  return { message: fill(template.slice(0, gap)), hint: fill(template.slice(gap + 1)) };
}
