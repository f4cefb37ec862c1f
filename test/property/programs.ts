// A program is one comprehension in a function of `t` and `d`. Many are compiled as one module.
import { type Emitter, load } from "./emitters.ts";
import { PACKAGE } from "./modules.ts";
import type { Probe } from "./probe.ts";
import type { Program } from "./runs.ts";

export interface File {
  name?: string;
  /** Declarations for the top level of the module. */
  prelude?: string;
}

const HEADER = `import { For, guard } from "forcomp";
import { array, asyncIterable, iterable, nullable, promise } from "forcomp/dialects";
import { effect } from "forcomp/effect";
import { result, resultAsync } from "forcomp/neverthrow";
import { observable } from "forcomp/rxjs";
import { echo } from "elsewhere";
`;

// An imported function is a member of an object under CommonJS, yet is called with no receiver.
function echo(this: unknown, t: Probe, ...values: unknown[]) {
  return t.log("echo", this === undefined, ...values);
}

export const MODULES = { ...PACKAGE, elsewhere: { echo } };

export const moduleOf = (texts: string[], { prelude = "" }: File = {}): string =>
  `${HEADER}${prelude}\nexport const programs = [${texts
    .map((text) => `function (t, d) {\nlet outer = 7;\nt.atEnd(() => outer);\nreturn ${text};\n}`)
    .join(",\n")}];\n`;

/** Compiles once, and loads the module for each set of packages that it is asked for. */
export function compiled(emit: Emitter, texts: string[], file: File = {}) {
  const { code, diagnostics } = emit(moduleOf(texts, file), file.name);
  if (diagnostics.length > 0) throw new Error(`refused with ${diagnostics[0]}`);
  const loaded = new Map([[undefined, load(code, MODULES)["programs"]]]);
  return (modules?: Record<string, object>): Program[] => {
    if (!loaded.has(modules)) {
      const all = Object.create(modules, { elsewhere: { value: MODULES.elsewhere } });
      loaded.set(modules, load(code, all)["programs"]);
    }
    return loaded.get(modules);
  };
}

export const programsOf = (emit: Emitter, texts: string[], file: File = {}): Program[] =>
  compiled(emit, texts, file)();
