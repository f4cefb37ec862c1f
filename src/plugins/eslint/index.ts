import { createRequire } from "node:module";
import { compiles } from "./compiles.js";
import { unboundFailure } from "./unbound-failure.js";

interface Rule {
  create(context: object): {};
}

interface Plugin {
  meta: { name: string; version: string };
  rules: Record<"compiles" | "unbound-failure", Rule>;
}

interface Config {
  name: string;
  plugins: { forcomp: Plugin };
  rules: Record<string, "error">;
}

const { version } = createRequire(import.meta.url)("../../../package.json");

/** ESLint's cache goes by `meta`, and oxlint takes the rules' prefix from it. */
const plugin: Plugin = {
  meta: { name: "forcomp", version },
  rules: { compiles, "unbound-failure": unboundFailure },
};

export const configs: { recommended: Config } = {
  recommended: {
    name: "forcomp/recommended",
    plugins: { forcomp: plugin },
    rules: { "forcomp/compiles": "error", "forcomp/unbound-failure": "error" },
  },
};

/** The plugin for ESLint and oxlint. It is the very one in `configs`, as ESLint demands. */
const forcomp: Plugin & { configs: typeof configs } = Object.assign(plugin, { configs });
export default forcomp;
