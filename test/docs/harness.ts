import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { transform } from "forcomp/compiler";
import ts from "typescript";
import { reportedErrors, root, tsc } from "../types/checker.js";
import { errorMark, type Example, examplesOf, type Line, textOf } from "./examples.js";
import { markedLines, Shown, syntaxErrors, withChecks } from "./marks.js";

interface Problem {
  line: number;
  message: string;
}

/** An example with a place on disk, beside the others of its page. */
export interface Placed extends Example {
  path: string;
}

const expectedErrors = ({ lines }: Example): Problem[] =>
  lines.flatMap(({ text, number }) => {
    const message = errorMark.exec(text)?.[1];
    return message ? { line: number + 1, message } : [];
  });

/** A body that forcomp refuses often has type errors as well, which the page is not about. */
function hasTypes(example: Example): boolean {
  if (example.kind !== "wrong") return example.kind !== "fragment";
  return expectedErrors(example).some(({ message }) => !/^FC\d{4}/.test(message));
}

function compile(example: Placed, code: string) {
  // On a page, a module of the reader's own may re-export the tag.
  const sources = [...code.matchAll(/from "(\.\/.*?)"/g)].map((match) => match[1]);
  return transform(code, { filename: example.path, sources });
}

/** A page may import a file of the guide, such as "./outcome.js". This adds each such block at its end. */
export function withGuideFiles(page: string): string {
  const blocks = examplesOf(readFileSync(join(root, "docs/guide.md"), "utf8"))
    .filter(({ name }) => page.includes(`from "./${name.replace(/ts$/, "js")}"`))
    .filter(({ name }) => !page.includes(`file=${name}`))
    .map(({ name, lines }) => `\`\`\`ts file=${name}\n${textOf(lines)}\n\`\`\``);
  return [page, ...blocks].join("\n");
}

export function place(page: string, folder: string): Placed[] {
  mkdirSync(folder, { recursive: true });
  return examplesOf(page).map((example) => {
    const placed = { ...example, path: join(folder, example.name) };
    if (hasTypes(example)) writeFileSync(placed.path, textOf(example.lines));
    if (example.kind !== "module") return placed;
    const { outputText } = ts.transpileModule(compile(placed, withChecks(example)).code, {
      fileName: example.name,
      compilerOptions: { target: "ES2022", module: "ESNext", jsx: "react" },
    });
    writeFileSync(placed.path.replace(/tsx?$/, "js"), outputText);
    return placed;
  });
}

/** Checks everything that was placed under `folder`, in one run of `tsc`. */
export async function typeErrors(folder: string, version: string) {
  const config = {
    extends: join(root, "test/types/tsconfig.json"),
    compilerOptions: { types: ["node"], jsx: "react", moduleDetection: "force" },
    include: ["**/*.ts", "**/*.tsx"],
  };
  writeFileSync(join(folder, `${version}.json`), JSON.stringify(config));
  const errors = reportedErrors(await tsc(version, "-p", join(folder, `${version}.json`)));
  const stray = errors.find(({ place }) => !place?.startsWith(relative(root, folder)));
  if (stray) throw new Error(stray.message);
  return errors;
}

/** What is wrong with an example before it runs, given the type errors of all examples. */
export function staticProblems(example: Placed, allTypeErrors): Problem[] {
  const code = textOf(example.lines);
  const inPage = (line: number) => example.lines[line - 1]?.number ?? example.start;
  if (example.kind === "fragment") {
    const message = syntaxErrors(code, example.name).join("\n");
    return message ? [{ line: example.start, message }] : [];
  }
  const compiled = compile(example, code);
  const prefix = `${relative(root, example.path)}:`;
  const errors = [
    ...compiled.diagnostics.map((d) => ({
      line: inPage(d.line),
      message: `${d.code} ${d.message}`,
    })),
    ...allTypeErrors
      .filter(({ place }) => place.startsWith(prefix))
      .map(({ place, message }) => ({ line: inPage(Number(place.slice(prefix.length))), message })),
  ];
  const expected = expectedErrors(example);
  const meets = (mark) => (error) =>
    error.line === mark.line && error.message.includes(mark.message);
  const unmarked = errors.filter((error) => !expected.some(({ line }) => line === error.line));
  const unmet = expected.filter((mark) => !errors.some(meets(mark)));
  const absent = example.outputs.filter((output) => !occurs(output, compiled.code));
  return [
    ...unmarked,
    ...unmet.map(({ line, message }) => ({
      line,
      message: `Expected the error "${message}", among ${JSON.stringify(errors)}`,
    })),
    ...absent.map(([{ number }]) => ({
      line: number,
      message: `This is not in the compiled code:\n${compiled.code}`,
    })),
  ];
}

/** A page may lay the output out for reading, and annotate it. */
function occurs(output: Line[], compiled: string): boolean {
  const squeeze = (code: string) =>
    code.replace(/(?<=^|\s)\/\/.*|\/\*[^]*?\*\/|[\s;]/gm, "").replace(/,(?=[)\]}])/g, "");
  return squeeze(compiled).includes(squeeze(textOf(output)));
}

/** Runs an example in Node, and says which of the results that it shows are not true. */
export async function runProblems(example: Placed): Promise<Problem[]> {
  if (example.kind !== "module") return [];
  const shown = (globalThis.$shown = new Shown());
  await import(/* @vite-ignore */ pathToFileURL(example.path.replace(/tsx?$/, "js")).href);
  const message = "Not checked: the statement did not run, did not throw, or is not there.";
  const missed = markedLines(example).filter((line) => !shown.reached.has(line));
  return [
    ...Array.from(shown.problems, ([line, message]) => ({ line, message })),
    ...missed.map((line) => ({ line, message })),
  ];
}
