// A tsconfig may be written for a later TypeScript than the one that forcomp reads it with.
import type TS from "typescript";
import { typescript } from "../compiler/load.js";

/** The numbers of TypeScript's messages. */
const unknownOption = 5023;
const misspeltOption = 5025;
const unknownValue = 6046;

/** The values that are added year by year: `es2026`, `esnext.modulesource`, `node22`. */
const newerValue = /^(?:es20[2-9]\d|esnext\.|node[2-9]\d)/i;

/**
 * Reads each later value as the nearest known one, and passes over the options that are not known.
 * What may be a slip of the pen stays an error, unless the project `hasNewer` TypeScript to say so.
 */
export function tolerateNewerOptions(
  config: TS.ParsedCommandLine,
  hasNewer: boolean,
): TS.ParsedCommandLine {
  const { ModuleKind, ScriptTarget, flattenDiagnosticMessageText } = typescript();
  const { options } = config;
  const errors = config.errors.filter(({ code, file, start = 0, messageText }) => {
    if (code === unknownOption) return false;
    if (code === misspeltOption) return !hasNewer;
    if (code !== unknownValue) return true;
    const value = file?.text.slice(start + 1) ?? "";
    if (!newerValue.test(value)) return !hasNewer;
    const name = /--(\w+)/.exec(flattenDiagnosticMessageText(messageText, " "))?.[1];
    // Where one is set, a tsconfig that extends this one has overruled it.
    if (name === "target") options.target ??= ScriptTarget.ES2025;
    if (name === "module") options.module ??= ModuleKind[/^n/i.test(value) ? "NodeNext" : "ESNext"];
    if (name === "lib") options.lib = [...(options.lib ?? []), "lib.esnext.d.ts"];
    return false;
  });
  return { ...config, errors };
}
