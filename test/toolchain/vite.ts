import type { Project } from "./project.js";
import { vite } from "./tools.js";

/** Runs src/main.ts through the dev server's transforms, as a framework does for SSR. */
export const devServer = {
  "serve.js": `import * as vite from "vite";
const server = await vite.createServer({ server: { middlewareMode: true, ws: false }, logLevel: "error" });
try {
  if (vite.version.startsWith("5.")) await (await vite.createViteRuntime(server, { hmr: false })).executeUrl("/src/main.ts");
  else await vite.createServerModuleRunner(server.environments.ssr, { hmr: false }).import("/src/main.ts");
} finally {
  await server.close();
}`,
};

/** What src/main.ts prints under the dev server, and after a build for the server. */
export function servedAndBuilt(project: Project): string[] {
  project.succeed(vite, "build", "--ssr", "src/main.ts", "--sourcemap");
  return [project.succeed("serve.js"), project.succeed("--enable-source-maps", "dist/main.js")];
}
