import type TS from "typescript";
import { accessedName, isAccess } from "../syntax.js";
import { ts } from "../typescript.js";
import { originOf, requiredAt } from "./imports.js";
import { type Binding, is, type Path, wrapped } from "./model.js";
import type { Survey } from "./walk.js";

export interface TagUse {
  name: "For" | "guard";
  /** `For` itself, or all of `forcomp.For`. */
  path: Path;
}

export interface Tags {
  uses: TagUse[];
  /** The imported names that nothing needs once the file is compiled. */
  spent: Set<Binding>;
  /** The names of all imports from a tag's module that are used as values. */
  needed: Set<TS.Node>;
}

/** Finds the uses of `For` and `guard`, by their import bindings. */
export function findTags(found: Survey, sources: readonly string[]): Tags {
  const isOurs = (module: string): boolean => module === "forcomp" || sources.includes(module);
  const uses: TagUse[] = [];
  const spent = new Set<Binding>();
  const needed = new Set<TS.Node>();

  for (const { path, name } of found.magic) {
    const required = name === "require" ? requiredAt(path) : undefined;
    const use = required && isOurs(required.module) ? memberUse(required.call) : undefined;
    if (use && !is(wrapped(use.path).parent, ts.isVariableDeclaration)) uses.push(use);
  }

  for (const binding of found.candidates) {
    const origin = mayBeImported(binding) ? originOf(binding) : undefined;
    if (!origin || !isOurs(origin.module)) continue;
    let isTag = binding.kind === "import" && tagUse(origin.name, binding.path) !== undefined;
    for (const { path, write } of binding.references) {
      if (write && path === binding.path) continue;
      const use = origin.name === undefined ? memberUse(path) : tagUse(origin.name, path);
      if (use && !is(path.parent, ts.isExportSpecifier)) uses.push(use);
      else needed.add(binding.path.node);
      isTag ||= use !== undefined;
    }
    const isNeeded = needed.has(binding.path.node) || found.queried.has(binding.name);
    if (isTag && !isNeeded) spent.add(binding);
  }
  return { uses: uses.sort((a, b) => a.path.start - b.path.start), spent, needed };
}

function mayBeImported({ kind }: Binding): boolean {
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
