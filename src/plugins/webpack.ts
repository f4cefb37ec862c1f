import type { WebpackPluginInstance } from "webpack";
import type { Options } from "./options.js";
import { unplugin } from "./unplugin.js";

export type { Options };

/** Compiles comprehensions in webpack: `plugins: [forcomp()]`. */
export default function forcomp(options?: Options): WebpackPluginInstance {
  return unplugin.webpack(options);
}
