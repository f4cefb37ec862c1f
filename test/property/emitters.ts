import { transformSync } from "esbuild";
import { transform } from "forcomp/compiler";
import transformer from "forcomp/transformer";
import ts from "typescript";
import { scopesApart } from "./allowances.ts";

export interface Emitted {
  /** CommonJS that Node 20 runs, unless there are diagnostics. */
  code: string;
  /** Each starts with its code. */
  diagnostics: string[];
}

const compilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  jsx: ts.JsxEmit.React,
};

/**
 * A function declared in a `case`, `using` in the head of a `for`, two labels on one loop, and the
 * name of a function whose variable it renames.
 */
export const isBeyondEsbuild = (code: string): boolean =>
  /:\s*function [^\s(]|for \(using \w+ =|\w: \w+: for|each\.name/.test(code);

/** Strips types and lowers `using`: with esbuild where it keeps the meaning, as it is far faster. */
export function strip(code: string, filename = "input.ts"): string {
  if (isBeyondEsbuild(code)) {
    const transformers = { before: [scopesApart] };
    return ts.transpileModule(code, { compilerOptions, fileName: filename, transformers })
      .outputText;
  }
  const loader = filename.endsWith("x") ? "tsx" : "ts";
  const lowered = transformSync(code, { loader, format: "cjs", target: "es2022" }).code;
  // In a loop, esbuild's `using` would remember the error of an earlier iteration.
  return lowered.replace(/var _stack(\d*) = \[\]/g, "$&, _hasError$1 = false");
}

/** TypeScript cannot read quite every legal program. */
export const parses = (code: string, filename = "input.ts"): boolean =>
  ts.createSourceFile(filename, code, ts.ScriptTarget.Latest)["parseDiagnostics"].length === 0;

function text(source: string, filename = "input.ts", settings = {}): Emitted {
  const { code, diagnostics } = transform(source, { filename, ...settings });
  return {
    code: diagnostics.length > 0 ? "" : strip(code, filename),
    diagnostics: diagnostics.map((each) => `${each.code}: ${each.message}`),
  };
}

/** The parser objects to `a?.#b`, which is legal and is compiled. */
const PRIVATE_NAME_IN_CHAIN = 18030;

function nodes(source: string, fileName = "input.ts", settings = {}): Emitted {
  const diagnostics: string[] = [];
  const addDiagnostic = ({ messageText }: ts.Diagnostic) =>
    diagnostics.push(ts.flattenDiagnosticMessageText(messageText, "\n"));
  const { outputText, diagnostics: own } = ts.transpileModule(source, {
    fileName,
    reportDiagnostics: true,
    compilerOptions,
    transformers: {
      before: [transformer(undefined, settings, { ts, addDiagnostic }), scopesApart],
    },
  });
  // Under tsc a file with a syntax error is left as it is, since tsc reports that itself.
  const error = own.find(({ code }) => code !== PRIVATE_NAME_IN_CHAIN);
  if (error && !parses(source, fileName)) addDiagnostic(error);
  return { code: outputText, diagnostics };
}

export type Emitter = typeof text;

export const EMITTERS = { text, nodes };

/** Runs CommonJS with `modules` as all that it can import, and gives its exports. */
export function load(code: string, modules: Record<string, object>) {
  const module = { exports: {} };
  new Function("module", "exports", "require", `"use strict";${code}`)(
    module,
    module.exports,
    (name) => modules[name],
  );
  return module.exports;
}
