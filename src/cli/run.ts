import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import type TS from "typescript";
import { lower, type Output, toJavaScript } from "../host/compile.js";
import { decode } from "../host/decode.js";
import { declaredFormat, projectOf } from "../host/project.js";
import { withInlineMap } from "../host/source-map.js";
import { typescript } from "../compiler/load.js";
import type { Call } from "./arguments.js";
import { findInputs, type Input } from "./inputs.js";
import { checkRoutes, type Route, writeOutput } from "./outputs.js";
import { Reporter } from "./reporter.js";

/** Standard input counts as this file in the working directory. */
const stdin = "stdin.ts";

/** Does what `call` asks, and gives the exit code. */
export async function run(call: Call): Promise<number> {
  const piped = call.inputs[0] === "-" ? await buffer(process.stdin) : undefined;
  const inputs = piped ? [{ file: stdin, name: stdin }] : findInputs(call);
  const reporter = new Reporter(inputs.length);

  if (call.outDir !== undefined) {
    reporter.summarize(writeAll(inputs, call.outDir, call, reporter));
  } else {
    for (const [done, { file }] of inputs.entries()) {
      reporter.progress(done);
      const output = reporter.attempt(() => compile(file, piped ?? readFileSync(file), call));
      if (output === undefined || call.check) continue;
      const url = pathToFileURL(file).href;
      process.stdout.write(call.sourceMap ? withInlineMap(output, url) : output.code);
    }
    if (call.check || reporter.failed) reporter.summarize();
  }
  return reporter.failed ? 1 : 0;
}

/** Gives the number of files written. */
function writeAll(inputs: Input[], outDir: string, call: Call, reporter: Reporter): number {
  const routes = inputs.flatMap((input): Route[] => {
    const name = call.keepTypes ? input.name : reporter.attempt(() => javaScriptName(input));
    return name === undefined ? [] : [{ file: input.file, target: join(outDir, name) }];
  });
  checkRoutes(routes, inputs);

  let written = 0;
  for (const [done, route] of routes.entries()) {
    reporter.progress(done);
    reporter.attempt(() => {
      writeOutput(route, compile(route.file, readFileSync(route.file), call), call.sourceMap);
      written++;
    });
  }
  return written;
}

function compile(file: string, bytes: Buffer, { keepTypes, check, sourceMap }: Call): Output {
  const source = { file, text: decode(bytes, file) };
  const lowered = lower(source, projectOf(file).sources);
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
