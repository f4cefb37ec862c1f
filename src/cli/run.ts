import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import type TS from "typescript";
import { lower, type Output, type Source, toJavaScript } from "../host/compile.js";
import { decode } from "../host/decode.js";
import { declaredFormat } from "../host/format.js";
import { projectOf } from "../host/project.js";
import { withInlineMap } from "../host/source-map.js";
import { typescript } from "../compiler/load.js";
import { entriesOf } from "../compiler/settings.js";
import { unlistedBodies } from "../compiler/transform.js";
import type { Arguments } from "./arguments.js";
import { findInputs, type Input } from "./inputs.js";
import { importedJson } from "./json.js";
import {
  checkPlannedWrites,
  copyFile,
  isSameFile,
  type PlannedWrite,
  writeOutput,
} from "./outputs.js";
import { Reporter } from "./reporter.js";

/** Standard input counts as this file in the working directory. */
const stdin = "stdin.ts";

/** Does what `call` asks, and gives the exit code. */
export async function run(call: Arguments): Promise<number> {
  const piped = call.inputs[0] === "-" ? await buffer(process.stdin) : undefined;
  const inputs = piped ? [{ file: stdin, name: stdin }] : findInputs(call);
  const reporter = new Reporter(inputs.length);

  if (call.outDir !== undefined) {
    writeAll(inputs, call.outDir, call, reporter);
  } else {
    for (const [done, { file }] of inputs.entries()) {
      reporter.progress(done);
      reporter.attempt(() => {
        const source = read(file, piped);
        const output = compile(source, call, reporter);
        if (call.check) return;
        process.stdout.write(call.sourceMap ? withInlineMap(output, source) : output.code);
      });
    }
    if (call.check || reporter.failed) reporter.summarize();
  }
  return reporter.failed ? 1 : 0;
}

function writeAll(inputs: Input[], outDir: string, call: Arguments, reporter: Reporter): void {
  const writes: PlannedWrite[] = [];
  const json = new Map<string, PlannedWrite>();
  for (const input of inputs) {
    reporter.attempt(() => {
      const target = join(outDir, call.keepTypes ? input.name : javaScriptName(input));
      for (const { file, name } of importedJson(input, read(input.file).text)) {
        json.set(name, { file, target: join(outDir, name) });
      }
      writes.push({ file: input.file, target });
    });
  }
  const copies = [...json.values()].filter(({ file, target }) => !isSameFile(file, target));
  checkPlannedWrites([...writes, ...copies], [...inputs, ...json.values()]);

  let written = 0;
  for (const [done, { file, target }] of writes.entries()) {
    reporter.progress(done);
    reporter.attempt(() => {
      const source = read(file);
      writeOutput(source, target, compile(source, call, reporter), call.sourceMap);
      written++;
    });
  }
  copies.forEach(copyFile);
  reporter.summarize(written, copies.length);
}

function read(file: string, bytes: Buffer = readFileSync(file)): Source {
  return { file, text: decode(bytes, file) };
}

function compile(source: Source, call: Arguments, reporter: Reporter): Output {
  const { file } = source;
  const { keepTypes, check, sourceMap } = call;
  const { sources, adopt, inlineHelpers } = projectOf(file).settings;
  const settings = {
    sources,
    adopt: call.adopt ?? adopt,
    inlineHelpers: call.inlineHelpers || inlineHelpers,
  };
  const lowered = lower(source, settings);
  if (check && entriesOf(settings.adopt).length > 0) {
    reporter.adopted(lowered.adopted);
    reporter.unlisted(unlistedBodies(source.text, file, settings.adopt), settings.adopt);
  }
  if (keepTypes || check) return lowered;
  return toJavaScript(source, lowered, { ...optionsFor(file), sourceMap });
}

/** What the tsconfig leaves open stays as it is written, as far as Node 20 can run it. */
function optionsFor(file: string): TS.CompilerOptions {
  const { JsxEmit, ModuleKind, ModuleResolutionKind, ScriptTarget } = typescript();
  const { options } = projectOf(file);
  const modules =
    options.module === undefined && declaredFormat(file) === "commonjs"
      ? { module: ModuleKind.NodeNext, moduleResolution: ModuleResolutionKind.NodeNext }
      : { module: options.module ?? ModuleKind.Preserve };
  return { target: ScriptTarget.ES2022, jsx: JsxEmit.Preserve, ...options, ...modules };
}

function javaScriptName({ file, name }: Input): string {
  const keepsJsx = optionsFor(file).jsx === typescript().JsxEmit.Preserve;
  return name.replace(/[jt]s(x?)$/, keepsJsx ? "js$1" : "js");
}
