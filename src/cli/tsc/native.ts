// Finds the TypeScript 7 that the project has installed.
import fs from "node:fs";
import module from "node:module";
import path from "node:path";
import url from "node:url";
import { findUp } from "../../host/paths.js";
import type { Native } from "./api.js";

interface Installed {
  manifest: string;
  version: string;
}

const here = path.resolve("package.json");
const read = (manifest: string) =>
  JSON.parse(fs.readFileSync(manifest, "utf8").replace(/^\ufeff/, ""));

/** Gives the reason where there is none to run. */
export async function loadNative(): Promise<Native | string> {
  const all = namesOfTypeScript().flatMap((name) => installed(name) ?? []);
  const found = all.find(hasApi);
  if (!found) return refusal(all[0]?.version);

  const entry = module.createRequire(found.manifest).resolve("typescript/sync");
  const [{ API }, command] = await Promise.all([
    import(url.pathToFileURL(entry).href),
    commandIn(path.dirname(found.manifest)),
  ]);
  return { command, openApi: () => collectingLess(() => new API({ cwd: process.cwd() })) };
}

/** The API's process keeps nearly all that it allocates, so Go's collector would only take time from tsc. */
function collectingLess<T>(start: () => T): T {
  if (process.env["GOGC"] !== undefined) return start();
  process.env["GOGC"] = "400";
  try {
    return start();
  } finally {
    delete process.env["GOGC"];
  }
}

/** A project that keeps TypeScript 6 for its other tools has 7 under an alias. */
function namesOfTypeScript(): string[] {
  const manifest = findUp("package.json", here);
  const { dependencies = {}, devDependencies = {} } = manifest ? read(manifest) : {};
  const aliases = Object.entries({ ...dependencies, ...devDependencies })
    .filter(([, range]) => /^npm:typescript(?:@|$)/.test(String(range)))
    .map(([name]) => name);
  return ["typescript", ...aliases];
}

function installed(name: string): Installed | undefined {
  try {
    const manifest = module.createRequire(here).resolve(`${name}/package.json`);
    return { manifest, version: read(manifest).version };
  } catch {
    return undefined;
  }
}

function hasApi({ version }: Installed): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major > 7 || (major === 7 && minor >= 1);
}

function refusal(version: string | undefined): string {
  const found = version ? `TypeScript ${version}` : "no TypeScript";
  const tspc =
    parseInt(version ?? "") < 7
      ? "\nTo stay on this version, build with `tspc`: see forcomp/docs/setup.md."
      : "";
  return (
    `this folder has ${found}, and this command needs 7.1 or later.\n` +
    `Run \`npm install --save-dev typescript@latest\`.${tspc}`
  );
}

/** `bin/tsc` starts a second Node, and that would outlive a signal. So it is only the fallback. */
async function commandIn(folder: string): Promise<Native["command"]> {
  try {
    const locator = await import(url.pathToFileURL(path.join(folder, "lib/getExePath.js")).href);
    return [locator.default({ fs, module, path, url })];
  } catch {
    return [process.execPath, path.join(folder, "bin/tsc")];
  }
}
