// Reads a project's files, and compiles the comprehensions in them.
import { readFileSync } from "node:fs";
import { mayHaveBodies } from "../../compiler/mentions.js";
import type { Settings } from "../../compiler/settings.js";
import { lower, type Output } from "../../host/compile.js";
import { decode } from "../../host/decode.js";
import { InputError } from "../../host/report.js";

/** Undefined for a file that has nothing to compile. */
export type Compiled = Output | InputError | undefined;

/** Keeps each result for as long as the file stays the same. */
export class Sources {
  readonly #known = new Map<string, { bytes: Buffer; compiled: Compiled }>();
  readonly #settings: Settings;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  compile(file: string): Compiled {
    const bytes = read(file);
    const known = this.#known.get(file);
    if (known?.bytes.equals(bytes)) return known.compiled;
    const compiled = compile(file, bytes, this.#settings);
    this.#known.set(file, { bytes, compiled });
    return compiled;
  }

  /** Whether `file` is as it was when it was last compiled. */
  isUnchanged(file: string): boolean {
    return this.#known.get(file)?.bytes.equals(read(file)) ?? false;
  }
}

/** tsc reports a file that cannot be read. */
function read(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch {
    return Buffer.alloc(0);
  }
}

function compile(file: string, bytes: Buffer, settings: Settings): Compiled {
  // Only a file that may hold a comprehension must be well encoded. UTF-16 has zeros between its letters.
  if (!mayHaveBodies(bytes.toString().replaceAll("\0", ""), settings)) return undefined;
  try {
    const output = lower({ file, text: decode(bytes, file) }, settings);
    return output.map ? output : undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
