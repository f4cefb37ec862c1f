// What tsc will do with a command line.
import type { Api, Options } from "./api.js";

export interface Call {
  args: string[];
  /** It has `--build`. */
  isBuild: boolean;
  /** It has `--clean` too, and so builds nothing. */
  isClean: boolean;
  /** The files that it names, or with `--build` the projects. */
  names: string[];
  /** These overrule each tsconfig. One that is given as `null` is here as `undefined`. */
  flags: Options;
}

/** "May only be used with '--build'". The API cannot parse that form, but agrees on all else in it. */
const onlyWithBuild = 5093;

/** Undefined where tsc will change nothing: it only informs, or it refuses the call. */
export function parseCall(args: string[], api: Api): Call | undefined {
  const isBuild = /^--?b(?:uild)?$/i.test(args[0] ?? "");
  const isOn = (flag: RegExp): boolean =>
    isBuild && args.some((arg, at) => flag.test(arg) && args[at + 1] !== "false");
  if (isOn(/^--?(?:d|dry)$/i)) return undefined;
  const isClean = isOn(/^--?clean$/i);
  const {
    fileNames,
    options,
    raw = {},
    errors,
  } = api.parseCommandLine(isBuild ? withoutBuildFlags(args) : args);
  if (errors.some(({ code }) => !isBuild || code !== onlyWithBuild)) return undefined;
  if (
    ["help", "all", "version", "init", "showConfig", "listFilesOnly"].some((name) => options[name])
  )
    return undefined;
  const unset = Object.keys(raw).flatMap((name) => (raw[name] === null ? [[name, undefined]] : []));
  const flags = { ...options, ...Object.fromEntries(unset) };
  return { args, isBuild, isClean, names: fileNames, flags };
}

/** Without `--build` itself, and the flags of it that have a value or a short form. */
function withoutBuildFlags(args: string[]): string[] {
  const flag = /^--?(?:v|verbose|f|force|d|dry|clean|stopBuildOnErrors|builders)$/i;
  const isValue = (arg: string, at: number): boolean =>
    flag.test(args[at - 1] ?? "") && /^(?:true|false|\d+)$/.test(arg);
  return args.filter((arg, at) => at > 0 && !flag.test(arg) && !isValue(arg, at));
}
