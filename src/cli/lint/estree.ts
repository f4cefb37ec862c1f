// typescript-eslint's tree and scopes, which the build bundles into this file (scripts/bundle-estree.js).
// They cannot be dependencies: npm hoists their ts-api-utils beside a project's TypeScript 7, where it
// throws as it loads. In the bundle, all of them get forcomp's own TypeScript.
export { analyze } from "@typescript-eslint/scope-manager";
// The main entry would bring its own ways to find a project. The version is pinned for this one.
export { astConverter } from "@typescript-eslint/typescript-estree/use-at-your-own-risk";
export { visitorKeys } from "@typescript-eslint/visitor-keys";
