import { accessedName, isAccess, isAssignment } from "../syntax/nodes.js";
import { ts } from "../syntax/typescript.js";
import type { File, StatementFacts } from "./file.js";
import { isRebound, originOf, requiredAt } from "./imports.js";
import { accessOf, type Binding, is, type Path, withWrappers } from "./model.js";

/** A use of a "tag": `For` or `guard`, the two imports that exist only at compile time. */
export interface TagUse {
  name: "For" | "guard";
  /** `For` itself, or all of `forcomp.For`. */
  path: Path;
}

/** Finds the uses of `For` and `guard`, by their import bindings. */
export function findTags(
  { file, references }: StatementFacts,
  sources: readonly string[],
): TagUse[] {
  const uses: TagUse[] = [];
  for (const { path, name, binding, write } of references) {
    const required = name === "require" ? requiredAt(path) : undefined;
    const inline = required && isOurs(required, sources) ? memberUse(required.call) : undefined;
    if (inline && !is(withWrappers(inline.path).parent, ts.isVariableDeclaration))
      uses.push(inline);

    if (!binding || !mayBeImported(binding, file) || (write && path === binding.path)) continue;
    const origin = originOf(binding);
    if (!origin || !isOurs(origin, sources)) continue;
    if (origin.name === undefined && isRebound(binding, origin)) {
      file.usedImports.add(binding.path.node);
      continue;
    }
    const use = origin.name === undefined ? memberUse(path) : tagUse(origin.name, path);
    if (use) file.tags.add(binding);
    if (use && !isExported(use.path)) uses.push(use);
    else file.usedImports.add(binding.path.node);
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

/** All of `For.direct`, given its `For`. */
export function directAt(tag: Path): Path | undefined {
  const access = accessOf(tag);
  return access && accessedName(access.node) === "direct" ? access : undefined;
}

function isOurs({ module }: { module: string }, sources: readonly string[]): boolean {
  return module === "forcomp" || sources.includes(module);
}

function mayBeImported({ kind }: Binding, { mayLoad }: File): boolean {
  if (!mayLoad) return kind === "import";
  return kind !== "function" && kind !== "class";
}

function tagUse(name: string | undefined, path: Path): TagUse | undefined {
  return name === "For" || name === "guard" ? { name, path } : undefined;
}

function memberUse(namespace: Path): TagUse | undefined {
  const access = accessOf(namespace);
  if (access) return tagUse(accessedName(access.node), access);
  const { node, parent } = withWrappers(namespace);
  // `import For = forcomp.For` and `const { For } = forcomp` take it as a value, which is refused.
  if (is(parent, ts.isQualifiedName)) return tagUse(parent.node.right.text, parent);
  const target =
    is(parent, ts.isVariableDeclaration) && ts.isIdentifier(node) ? parent.node.name : undefined;
  const elements = target && ts.isObjectBindingPattern(target) ? target.elements : [];
  const keys = elements
    .map(({ propertyName, name }) => propertyName ?? name)
    .filter(ts.isIdentifier);
  return keys.map(({ text }) => tagUse(text, namespace)).find((use) => use);
}

/** `export { For }`, or `module.exports = { For }`. */
function isExported({ parent }: Path): boolean {
  if (!is(parent, ts.isShorthandPropertyAssignment)) return is(parent, ts.isExportSpecifier);
  const assignment = parent.parent?.parent;
  const target = is(assignment, isAssignment) ? assignment.node.left : undefined;
  return target !== undefined && isAccess(target) && accessedName(target) === "exports";
}
