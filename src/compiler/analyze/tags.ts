import type TS from "typescript";
import { accessedName, isAccess } from "../syntax.js";
import { ts } from "../typescript.js";
import { type Origin, originOf, requiredAt } from "./imports.js";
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
  const origins = new Map<Binding, Origin | undefined>();
  const uses: TagUse[] = [];
  const spent = new Set<Binding>();
  const needed = new Set<TS.Node>();

  for (const { path, binding, write } of found.references) {
    if (path.node.text === "require") {
      const required = requiredAt(path);
      const use = required && isOurs(required.module) ? memberUse(required.call) : undefined;
      const isStored = use && is(wrapped(use.path).parent, ts.isVariableDeclaration);
      if (use && !isStored) uses.push(use);
    }
    if (!binding || (write && path === binding.path)) continue;
    if (!origins.has(binding))
      origins.set(binding, mayBeImported(binding) ? originOf(binding) : undefined);
    const origin = origins.get(binding);
    if (!origin || !isOurs(origin.module)) continue;

    const use = origin.name === undefined ? memberUse(path) : tagUse(origin.name, path);
    if (use && !is(path.parent, ts.isExportSpecifier)) uses.push(use);
    else needed.add(binding.path.node);
    if (use) spent.add(binding);
  }

  for (const binding of found.imports[0]?.scope.bindings?.values() ?? []) {
    const origin = binding.kind === "import" ? originOf(binding) : undefined;
    if (origin && isOurs(origin.module) && tagUse(origin.name, binding.path)) spent.add(binding);
  }
  for (const binding of spent) {
    if (needed.has(binding.path.node) || found.queried.has(binding.name)) spent.delete(binding);
  }
  return { uses, spent, needed };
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
