// Runs each body as it is written, and as each emitter compiles it with the option `adopt`.
import * as forcomp from "forcomp";
import { transform } from "forcomp/compiler";
import * as dialects from "forcomp/dialects";
import * as runtime from "forcomp/runtime";
import transformer from "forcomp/transformer";
import ts from "typescript";
import { isBeyondEsbuild, load, strip } from "../property/emitters.ts";
import { show } from "../property/show.ts";
import type { Body } from "./bodies.ts";
import { LIBRARIES, type Library, LibraryProbe } from "./libraries.ts";

const adopt = ["neverthrow", "effect"] as const;
const filename = "input.ts";

// A comprehension under `For` may stand in a body, and is compiled with the option off too.
const HEADER = `import { For } from "forcomp";
import { nullable } from "forcomp/dialects";
import { Effect } from "effect";
import { gen } from "effect/Effect";
import { safeTry } from "neverthrow";
import { echo } from "elsewhere";
`;

function echo(this: unknown, t: LibraryProbe, ...values: unknown[]) {
  return t.log("echo", this === undefined, ...values);
}

const MODULES = {
  forcomp,
  "forcomp/dialects": dialects,
  "forcomp/runtime": runtime,
  elsewhere: { echo },
};

const moduleOf = (bodies: Body[]): string =>
  `${HEADER}export const programs = [${bodies
    .map(
      ({ text }) => `function (t, d) {\nlet outer = 7;\nt.atEnd(() => outer);\nreturn ${text};\n}`,
    )
    .join(",\n")}];\n`;

export interface Tally {
  bodies: number;
  /** How often each thing happened, by its name. */
  counts: Map<string, number>;
  faults: string[];
}

export const newTally = (): Tally => ({ bodies: 0, counts: new Map(), faults: [] });

export function count({ counts }: Tally, fact: string, more = 1): void {
  counts.set(fact, (counts.get(fact) ?? 0) + more);
}

function viaText(source: string, options: { adopt?: typeof adopt }) {
  const result = transform(source, { filename, ...options });
  if (result.diagnostics.length > 0) throw new Error(result.diagnostics[0].message);
  return result;
}

/** tsc's own passes take longer than all else, so without `isWhole` its printer alone follows ours. */
function viaNodes(source: string, isWhole: boolean): string {
  const addDiagnostic = ({ messageText }: ts.Diagnostic) => {
    throw new Error(String(messageText));
  };
  const before = [transformer(undefined, { adopt }, { ts, addDiagnostic })];
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  if (isWhole) {
    return ts.transpileModule(source, { compilerOptions, transformers: { before } }).outputText;
  }
  const file = ts.createSourceFile(filename, source, ts.ScriptTarget.Latest, true);
  const [transformed] = ts.transform(file, before, compilerOptions).transformed;
  return strip(ts.createPrinter().printFile(transformed));
}

/** Loads a module once for each library. */
function programsIn(code: string) {
  const loaded = new Map<Library, Function[]>();
  return (library: Library): Function[] => {
    if (!loaded.has(library)) {
      const others = { effect: {}, "effect/Effect": {}, neverthrow: {} };
      loaded.set(library, load(code, { ...MODULES, ...others, ...library.modules })["programs"]);
    }
    return loaded.get(library)!;
  };
}

async function run(program: Function, library: Library, salt: number): Promise<LibraryProbe> {
  const t = new LibraryProbe(library, salt);
  try {
    const end = await library.open(program.call({ self: true }, t, library.d), t);
    t.events.push(`gives ${end}`);
  } catch (error) {
    t.events.push(`throws ${show(error)}`);
  }
  t.restart();
  if (!t.inconclusive) t.end();
  return t;
}

function differenceOf({ events: wanted }: LibraryProbe, { events: got }: LibraryProbe) {
  const at = [...wanted, undefined].findIndex((event, index) => event !== got[index]);
  const around = (events: string[]) => events.slice(Math.max(at - 2, 0), at + 3).join(" | ");
  return at < 0 ? undefined : `as written: ${around(wanted)}\ncompiled:   ${around(got)}`;
}

const FACTS = {
  fails: /^(gives.*(error|failure|Fail)|ends with Fail)/,
  "throws or dies": /^(throws|ends with Die)/,
  "is interrupted": /^(interrupted|ends with .*Interrupt)/,
  "ends a helper": /^helper/,
  "closes an iterator": /^close/,
};

function note(tally: Tally, t: LibraryProbe): void {
  count(tally, "runs");
  if (t.binds.size > 0) count(tally, "binds");
  if ([...t.binds.values()].some((times) => times > 2)) count(tally, "repeats a bind");
  if ([...t.open.values()].some((times) => times > 0)) count(tally, "skips a cleanup");
  for (const [fact, pattern] of Object.entries(FACTS)) {
    if (t.events.some((event) => pattern.test(event))) count(tally, fact);
  }
}

async function compareModule(bodies: Body[], isWhole: boolean, tally: Tally): Promise<void> {
  const source = moduleOf(bodies);
  const [first] = LIBRARIES[bodies[0].library];
  let written, compiled, adopted;
  let isUsable = false;
  try {
    written = programsIn(strip(viaText(source, {}).code));
    isUsable = written(first).length === bodies.length;
    const text = viaText(source, { adopt });
    compiled = { text: programsIn(strip(text.code)), nodes: programsIn(viaNodes(source, isWhole)) };
    for (const programs of Object.values(compiled)) programs(first);
    ({ adopted } = text);
  } catch (error) {
    const half = bodies.length >> 1;
    if (half > 0) {
      await compareModule(bodies.slice(0, half), isWhole, tally);
      return compareModule(bodies.slice(half), isWhole, tally);
    }
    // Rarely, TypeScript or esbuild cannot take a legal body even as it is written.
    if (!isUsable) return count(tally, "unusable");
    return void tally.faults.push(`${bodies[0].text}\ncannot be built: ${error.stack}`);
  }
  count(tally, "compiled", adopted.compiled);
  for (const { message } of adopted.left) count(tally, `left: ${message}`);

  for (const [index, body] of bodies.entries()) {
    tally.bodies++;
    for (const library of LIBRARIES[body.library]) {
      const expected = await run(written(library)[index], library, body.salt);
      if (expected.inconclusive) continue;
      note(tally, expected);
      for (const [emitter, programs] of Object.entries(compiled)) {
        const found = differenceOf(
          expected,
          await run(programs(library)[index], library, body.salt),
        );
        if (found)
          tally.faults.push(
            `${body.text}\n(salt ${body.salt}) ${library.name}, ${emitter}:\n${found}`,
          );
      }
    }
  }
}

export async function compare(
  bodies: Body[],
  isWhole: boolean,
  tally = newTally(),
): Promise<Tally> {
  for (const needsTsc of [false, true]) {
    const some = bodies.filter(({ text }) => isBeyondEsbuild(text) === needsTsc);
    if (some.length > 0) await compareModule(some, isWhole || needsTsc, tally);
  }
  return tally;
}
