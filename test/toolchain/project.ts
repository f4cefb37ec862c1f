// A user's project, in a folder that is removed when the test ends.
import { type ChildProcess, spawn, spawnSync, type SpawnSyncOptions } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { dirname, join, relative } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished } from "vitest";
import { checkout, installation } from "./package.js";
import { toolchain } from "./tools.js";

/** Text or bytes as they are; anything else as JSON. */
export type Files = Record<string, string | Buffer | object>;

export const cli = join(installation, "node_modules/.bin/forcomp");
export const forcompTsc = join(installation, "node_modules/.bin/forcomp-tsc");

/** A user's shell has none of the test runner's settings. */
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(VITEST|NODE_ENV|NODE_PATH|TEST$|CI$|FORCE_|NO_COLOR|MODE$|DEV$|PROD$)/.test(name),
  ),
);

const env = {
  ...inherited,
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  ASTRO_TELEMETRY_DISABLED: "1",
};

export class Project {
  readonly root: string;

  /** Below the installation, a project finds forcomp as a package of a monorepo would. */
  constructor(files: Files, { parent = installation, name = "my app" } = {}) {
    this.root = fs.mkdtempSync(join(parent, `${name}-`));
    onTestFinished(() => fs.rmSync(this.root, { recursive: true, force: true }));
    this.write({ "package.json": { type: "module" }, ...files });
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      const isRaw = typeof content === "string" || Buffer.isBuffer(content);
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content, null, 2));
    }
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), "utf8");
  }

  /** The files in `folder`, at any depth. */
  list(folder: string): string[] {
    return fs
      .readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(this.path(folder), join(entry.parentPath, entry.name)))
      .sort();
  }

  /** Links packages in: the checkout's own, or with `plugins:vue` those of a toolchain. */
  use(...packages: string[]): this {
    for (const spec of packages) {
      const [name, folder] = spec.split(":").reverse();
      const from = folder ? toolchain(folder) : join(checkout, "node_modules");
      this.link(`node_modules/${name}`, join(from, name));
    }
    return this;
  }

  /** As `use`, with a copy of forcomp in the project: its dialects then find these packages. */
  install(...packages: string[]): this {
    const own = "node_modules/forcomp";
    fs.cpSync(join(installation, own), this.path(own), { recursive: true });
    return this.use(...packages);
  }

  /** After `install`: makes that forcomp another build, with the same version. */
  upgrade(): void {
    const own = "node_modules/forcomp";
    const script = `${own}/scripts/identify-build.js`;
    fs.appendFileSync(this.path(`${own}/dist/compiler/transform.js`), "// A later build.\n");
    fs.cpSync(join(checkout, "scripts/identify-build.js"), this.path(script));
    this.succeed(script);
  }

  /** Copies all of a toolchain in, for a tool that changes its packages or follows no link out. */
  copy(folder: string): this {
    const how = { recursive: true, verbatimSymlinks: true };
    fs.cpSync(toolchain(folder), this.path("node_modules"), how);
    return this;
  }

  link(name: string, target: string): void {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(target, this.path(name));
  }

  /** Runs Node with `args`. */
  run(args: string[], options: SpawnSyncOptions = {}) {
    return this.command(process.execPath, args, options);
  }

  command(command: string, args: string[], options: SpawnSyncOptions = {}) {
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: this.root,
      timeout: 100_000,
      maxBuffer: Infinity,
      ...options,
      env: { ...env, ...options.env },
      encoding: "utf8",
    });
    if (error) throw error;
    return { status, stdout, stderr, output: stripVTControlCharacters(stdout + stderr) };
  }

  /** Runs Node with `args`, which must succeed, and gives what it printed. */
  succeed(...args: string[]): string {
    const { status, stdout, output } = this.run(args);
    expect(status, output).toBe(0);
    return stdout.trim();
  }

  /** Runs Node with `args`, which must fail, and gives all that it printed. */
  fail(...args: string[]): string {
    const { status, output } = this.run(args);
    expect(status, output).toBeGreaterThan(0);
    return output;
  }

  /** Runs `line` as a script in package.json would be run. It must succeed. */
  script(line: string): string {
    const { status, output } = this.command("npm", ["exec", "--call", line]);
    expect(status, output).toBe(0);
    return output.trim();
  }

  forcomp(...args: string[]) {
    return this.run([cli, ...args]);
  }

  /** Starts Node with `args`, for as long as the test lasts. */
  start(...args: string[]): Running {
    return new Running(spawn(process.execPath, args, { cwd: this.root, env }));
  }
}

class Running {
  #unread = "";
  readonly #child: ChildProcess;

  constructor(child: ChildProcess) {
    this.#child = child;
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding("utf8").on("data", (text) => (this.#unread += text));
    }
    const exited = once(child, "exit");
    onTestFinished(async () => {
      child.kill();
      await exited;
    });
  }

  /** Gives the exit code. */
  async stop(signal: NodeJS.Signals): Promise<number | null> {
    this.#child.kill(signal);
    return (await once(this.#child, "exit"))[0];
  }

  /** Waits for `pattern`, and gives what has been printed since the last call. */
  async until(pattern: RegExp): Promise<string> {
    const unread = () => stripVTControlCharacters(this.#unread);
    await expect.poll(unread, { timeout: 90_000 }).toMatch(pattern);
    const text = unread();
    this.#unread = "";
    return text;
  }
}
