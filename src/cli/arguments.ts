import { parseArgs } from "node:util";
import type { Library, Reexports } from "../compiler/settings.js";

/** The call itself is wrong, or names a path that cannot be used: exit code 2. */
export class UsageError extends Error {}

export interface Arguments {
  inputs: string[];
  outDir: string | undefined;
  keepTypes: boolean;
  sourceMap: boolean;
  inlineHelpers: boolean;
  check: boolean;
  /** In place of the tsconfig's. */
  adopt: Reexports | undefined;
  declare: boolean;
  lint: boolean;
}

export const help = `Compiles for-comprehensions in TypeScript and JavaScript files.

Usage: forcomp [options] <file | folder | ->...

Options:
  --out-dir <folder>  Write the output there, instead of printing it
  --keep-types        Compile only the comprehensions: TypeScript stays TypeScript
  --source-map        Add source maps: as .map files with --out-dir, or else inline
  --inline-helpers    Write helpers into each file, instead of importing them
  --check             Report errors and write nothing
  --lint              Report errors and likely slips, such as a forgotten yield*
  --declare           Write forcomp-env.d.ts, which makes the bound types bindable
  --adopt <libraries> Also compile safeTry and Effect bodies: neverthrow,effect
                      Name a module that re-exports one as neverthrow=@app/core
  -h, --help          Show this help
  -v, --version       Show the version

Examples:
  forcomp src/app.ts                       Print the file as JavaScript
  forcomp - < src/app.ts                   The same, from standard input
  forcomp src/app.ts --keep-types          See what the comprehensions become
  forcomp src --out-dir dist --source-map  Compile a folder
  forcomp src --check                      Check it, beside tsc --noEmit
  forcomp src --lint                       Also find forgotten binds
  forcomp src --declare                    Allow a bare yield*, with exact types

Target, module and JSX follow the nearest tsconfig.json.
Exit code: 0 done, 1 errors in the input or findings of --lint, 2 wrong call.
`;

const options = {
  "out-dir": { type: "string" },
  "keep-types": { type: "boolean" },
  "source-map": { type: "boolean" },
  "inline-helpers": { type: "boolean" },
  check: { type: "boolean" },
  adopt: { type: "string", multiple: true },
  declare: { type: "boolean" },
  lint: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

/** What each flag with a value takes. */
const takes = { "out-dir": "a folder", adopt: "neverthrow, effect or neverthrow,effect" };

export function parseArguments(args: string[]): Arguments | "help" | "version" {
  checkFlags(args);
  const { values, positionals: inputs } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) return "help";
  if (values.version) return "version";

  const { "out-dir": outDir, check = false, declare = false, lint = false } = values;
  if (inputs.length === 0) throw new UsageError("Name a file, a folder, or - for standard input.");
  if (inputs.includes("-") && (inputs.length > 1 || outDir !== undefined)) {
    throw new UsageError("Standard input (-) goes with neither other inputs nor --out-dir.");
  }
  const useless = (["out-dir", "keep-types", "source-map", "inline-helpers"] as const).find(
    (name) => values[name],
  );
  const writing = useless ?? (declare && "declare");
  if (lint && writing) throw new UsageError(`--lint writes nothing: leave out --${writing}.`);
  if (lint && check) throw new UsageError("--lint checks too: leave out --check.");
  if (lint && values.adopt)
    throw new UsageError("--lint has no rule for adopted bodies: leave out --adopt.");
  if (lint && inputs.includes("-")) throw new UsageError("--lint needs a folder or a file.");
  if (check && useless) throw new UsageError(`--check writes nothing: leave out --${useless}.`);
  if (declare && useless)
    throw new UsageError(`--declare compiles nothing: leave out --${useless}.`);
  if (declare && inputs.includes("-")) throw new UsageError("--declare needs a folder or a file.");
  const { "keep-types": keepTypes = false, "source-map": sourceMap = false } = values;
  const adopt = values.adopt && parseAdopt(values.adopt.join(","));
  if (declare && adopt) throw new UsageError("--declare compiles nothing: leave out --adopt.");
  const inlineHelpers = values["inline-helpers"] ?? false;
  return { inputs, outDir, keepTypes, sourceMap, inlineHelpers, check, declare, lint, adopt };
}

/** Named again here, so that a wrong call loads nothing of the compiler. The type keeps it complete. */
const libraries: Record<Library, true> = { neverthrow: true, effect: true };

function isLibrary(name = ""): name is Library {
  return Object.hasOwn(libraries, name);
}

/** Reads `neverthrow=@app/core,neverthrow=#core,effect`. */
function parseAdopt(list: string): Reexports {
  const adopt: { [L in Library]?: string[] } = {};
  for (const item of list.split(",")) {
    const [library, module] = item.split(/=(.*)/s).map((part) => part.trim());
    if (!isLibrary(library) || module === "") {
      throw new UsageError(
        `--adopt takes ${takes.adopt}, not ${item.trim() || "an empty name"}. ` +
          "Name each module of your own after its library, as in neverthrow=@app/core.",
      );
    }
    adopt[library] = [...(adopt[library] ?? []), ...(module ? [module] : [])];
  }
  return adopt;
}

/** Node's own messages for these mistakes speak of its API, and never of the right spelling. */
function checkFlags(args: string[]): void {
  const names = Object.keys(options);
  const letters = (name: string) => name.toLowerCase().replace(/[^a-z]/g, "");
  const seen = new Set<string>();
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option") continue;
    const { name, value, inlineValue, index } = token;
    if (!names.includes(name)) {
      const [typed = ""] = (args[index] ?? name).split("=");
      const meant = names.find((known) => letters(known).startsWith(letters(typed).slice(0, 3)));
      const guess = meant && letters(typed) ? ` Did you mean --${meant}?` : "";
      throw new UsageError(`Unknown option ${typed}.${guess}`);
    }
    if (name !== "out-dir" && name !== "adopt") {
      if (value !== undefined) throw new UsageError(`--${name} takes no value.`);
    } else if (!value || (!inlineValue && value.startsWith("-"))) {
      throw new UsageError(`--${name} needs ${takes[name]} after it.`);
    } else if (seen.has(name) && name !== "adopt") {
      throw new UsageError(`--${name} is given twice.`);
    } else {
      seen.add(name);
    }
  }
}
