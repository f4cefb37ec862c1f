import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** Also a filter for the tools that keep a query apart, and whose regular expressions cannot look ahead. */
export const scriptPath = /\.([cm]?[jt]s|[jt]sx)$/;
export const isScript = (file: string): boolean => scriptPath.test(file);
export const isDeclaration = (file: string): boolean => /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(file);

/** The nearest file called `name`, in the folder of `file` or above it. */
export function findUp(name: string, file: string): string | undefined {
  const folder = dirname(resolve(file));
  if (isFile(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : findUp(name, folder);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** The path of a `file:` URL. Any other has none, nor has one that is malformed. */
export function pathOf(url: string | undefined, base?: string): string | undefined {
  if (url === undefined || !(base ?? url).startsWith("file:")) return undefined;
  try {
    return fileURLToPath(new URL(url, base));
  } catch {
    return undefined;
  }
}
