// The compiler's own errors. It parses the text itself, so the project's TypeScript plays no part.
import type { Diagnostic } from "../../compiler/index.js";
import { blocksOf } from "../shared/blocks.js";
import { compileComponent } from "../shared/component.js";
import type { Settings } from "../../compiler/settings.js";
import { transformText } from "../../compiler/transform.js";
import { componentId, isSelected, scriptPath } from "../shared/select.js";
import { fixOf } from "./fixes.js";
import { type Context, type Edit, locationOf, optionsOf } from "./linter.js";

export const compiles = {
  meta: {
    type: "problem",
    docs: { description: "Report what forcomp cannot compile" },
    fixable: "code",
    schema: [],
    messages: { refused: "{{code}}: {{message}} {{hint}}" },
  },

  create(context: Context): object {
    const { sourceCode: code, filename } = context;
    const options = optionsOf(context);
    if (!isSelected(code.text, filename, options)) return {};

    function check(): void {
      const { text } = code;
      const errors = errorsIn(text, filename, options.compile);
      // All the `await`s of a body ask about the same edit.
      const tried = new Map<number, Diagnostic[]>();
      const errorsAfter = ({ range: [start, end], text: inserted }: Edit): Diagnostic[] => {
        const edited = text.slice(0, start) + inserted + text.slice(end);
        const found = tried.get(start) ?? errorsIn(edited, filename, options.compile);
        tried.set(start, found);
        return found;
      };
      for (const error of errors) {
        const { start, length, message, hint } = error;
        const resolvesError = (edit: Edit): boolean =>
          isResolved(error.code, errors, errorsAfter(edit));
        context.report({
          loc: locationOf(code, [start, Math.min(start + length, text.length)]),
          messageId: "refused",
          data: { code: error.code, message, hint },
          fix: () => fixOf({ code, error, resolvesError }) ?? null,
        });
      }
    }
    return { Program: check };
  },
} as const;

function errorsIn(text: string, file: string, options: Settings): Diagnostic[] {
  if (scriptPath.test(file)) return transformText(text, file, options).diagnostics;
  if (componentId.test(file) && blocksOf(text, file).length > 0) {
    return compileComponent(text, file, options).diagnostics;
  }
  // Standard input, or one block of a component, which is all that oxlint shows. It has no language.
  for (const extension of [".ts", ".tsx"]) {
    const { diagnostics } = transformText(text, file + extension, options);
    if (diagnostics.every(({ code }) => code !== "FC0001")) return diagnostics;
  }
  return [];
}

function isResolved(code: string, before: Diagnostic[], after: Diagnostic[]): boolean {
  const count = (errors: Diagnostic[], wanted: string): number =>
    errors.filter((error) => error.code === wanted).length;
  const change = (wanted: string): number => count(after, wanted) - count(before, wanted);
  return change(code) < 0 && after.every((error) => change(error.code) <= 0);
}
