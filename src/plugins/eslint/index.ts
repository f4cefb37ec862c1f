import { buildVersion } from "../../host/build.js";
import { compiles } from "./compiles.js";
import { forgottenBind } from "./forgotten-bind.js";
import { lateCleanup } from "./late-cleanup.js";
import { needsCompiler } from "./needs-compiler.js";
import { sharedCollection } from "./shared-collection.js";
import { unboundFailure } from "./unbound-failure.js";

interface Rule {
  /** The last sentence of a message, or its `{{hint}}`, is the fix. `forcomp --lint` shows that apart. */
  meta: { messages: Record<string, string> };
  create(context: object): {};
}

interface Plugin {
  meta: { name: string; version: string };
  rules: Record<
    | "compiles"
    | "unbound-failure"
    | "late-cleanup"
    | "shared-collection"
    | "forgotten-bind"
    | "needs-compiler",
    Rule
  >;
}

interface Config {
  name: string;
  plugins: { forcomp: Plugin };
  rules: Record<string, "error" | "warn">;
}

/** ESLint's cache goes by `meta`, and oxlint takes the rules' prefix from it. */
const plugin: Plugin = {
  meta: { name: "forcomp", version: buildVersion() },
  rules: {
    compiles,
    "unbound-failure": unboundFailure,
    "late-cleanup": lateCleanup,
    "shared-collection": sharedCollection,
    "forgotten-bind": forgottenBind,
    "needs-compiler": needsCompiler,
  },
};

const recommended: Config = {
  name: "forcomp/recommended",
  plugins: { forcomp: plugin },
  rules: {
    "forcomp/compiles": "error",
    "forcomp/unbound-failure": "error",
    "forcomp/late-cleanup": "warn",
    "forcomp/shared-collection": "warn",
  },
};

export const configs: { recommended: Config; typed: Config } = {
  recommended,
  typed: {
    ...recommended,
    name: "forcomp/typed",
    rules: { ...recommended.rules, "forcomp/forgotten-bind": "warn" },
  },
};

/** The plugin for ESLint and oxlint. It is the very one in `configs`, as ESLint demands. */
const forcomp: Plugin & { configs: typeof configs } = Object.assign(plugin, { configs });
export default forcomp;
