// Serves the built playground to this machine alone, on PORT or the first free port from 8000.
import { join } from "node:path";
import * as esbuild from "esbuild";

const servedir = process.argv[2] ?? join(import.meta.dirname, "dist");
const context = await esbuild.context({});
const wanted = process.env.PORT ? { port: Number(process.env.PORT) } : {};
const { port } = await context.serve({ servedir, host: "127.0.0.1", ...wanted });
console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl+C stops it)`);
