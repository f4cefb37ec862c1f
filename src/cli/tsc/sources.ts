// Reads a project's files, and compiles the comprehensions in them.
import { readFileSync } from "node:fs";
import { mayHaveBodies } from "../../compiler/mentions.js";
import type { Settings } from "../../compiler/settings.js";
import type { Output } from "../../host/compile.js";
import { decode } from "../../host/decode.js";
import { InputError } from "../../host/report.js";
import { later } from "./later.js";
import { expectToCompile } from "./optimiser.js";

/** Undefined for a file that has nothing to compile. */
type Compiled = Output | InputError | undefined;

export interface Source {
  mayHaveConstEnum: boolean;
  compile(): Compiled;
}

/** Gives the same `Source` for as long as a file stays the same. */
export class Sources {
  readonly #known = new Map<string, { bytes: Buffer; source: Source }>();
  readonly #settings: Settings;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  read(file: string): Source {
    const bytes = bytesOf(file);
    const known = this.#known.get(file);
    if (known?.bytes.equals(bytes)) return known.source;
    // Enough to search for words in, whatever the encoding. UTF-16 has zeros between its letters.
    const letters = bytes.toString().replaceAll("\0", "");
    const mayHave = mayHaveBodies(letters, this.#settings);
    let compiled: Compiled;
    const source = {
      // A comment may stand between the two words.
      mayHaveConstEnum: /\benum\b/.test(letters) && /\bconst\W+enum\b|\bconst\s*\//.test(letters),
      compile: () => (mayHave ? (compiled ??= compile(file, bytes, this.#settings)) : undefined),
    };
    this.#known.set(file, { bytes, source });
    return source;
  }
}

/** tsc reports a file that cannot be read. */
function bytesOf(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch {
    return Buffer.alloc(0);
  }
}

function compile(file: string, bytes: Buffer, settings: Settings): Compiled {
  expectToCompile(bytes.length);
  try {
    const output = later.compile().lower({ file, text: decode(bytes, file) }, settings);
    return output.map ? output : undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
