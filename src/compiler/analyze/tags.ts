import { accessedName, isAccess } from "../syntax.js";
import { ts } from "../typescript.js";
import type { File } from "./file.js";
import { originOf, requiredAt } from "./imports.js";
import { type Binding, is, type Path, wrapped } from "./model.js";
import type { Survey } from "./walk.js";

export interface TagUse {
  name: "For" | "guard";
  /** `For` itself, or all of `forcomp.For`. */
  path: Path;
}

/** Finds the uses of `For` and `guard`, by their import bindings. */
export function findTags({ file, references }: Survey, sources: readonly string[]): TagUse[] {
  const uses: TagUse[] = [];
  for (const { path, name, binding, write } of references) {
    const required = name === "require" ? requiredAt(path) : undefined;
    const inline = required && isOurs(required, sources) ? memberUse(required.call) : undefined;
    if (inline && !is(wrapped(inline.path).parent, ts.isVariableDeclaration)) uses.push(inline);

    if (!binding || !mayBeImported(binding, file) || (write && path === binding.path)) continue;
    const origin = originOf(binding);
    if (!origin || !isOurs(origin, sources)) continue;
    const use = origin.name === undefined ? memberUse(path) : tagUse(origin.name, path);
    if (use) file.tags.add(binding);
    if (use && !is(path.parent, ts.isExportSpecifier)) uses.push(use);
    else file.needed.add(binding.path.node);
  }
  return uses;
}

/** Notes the tags that the file imports, used or not. */
export function findImportedTags(file: File, sources: readonly string[]): void {
  for (const binding of file.root.scope.bindings?.values() ?? []) {
    const origin = binding.kind === "import" ? originOf(binding) : undefined;
    if (origin && isOurs(origin, sources) && tagUse(origin.name, binding.path))
      file.tags.add(binding);
  }
}

function isOurs({ module }: { module: string }, sources: readonly string[]): boolean {
  return module === "forcomp" || sources.includes(module);
}

function mayBeImported({ kind }: Binding, { mayLoad }: File): boolean {
  if (!mayLoad) return kind === "import";
  return kind !== "parameter" && kind !== "function" && kind !== "class";
}

function tagUse(name: string | undefined, path: Path): TagUse | undefined {
  return name === "For" || name === "guard" ? { name, path } : undefined;
}

function memberUse(namespace: Path): TagUse | undefined {
  const { node, parent } = wrapped(namespace);
  const isMember = is(parent, isAccess) && parent.node.expression === node;
  return isMember ? tagUse(accessedName(parent.node), parent) : undefined;
}
