// Follows docs/guide.md from an empty folder: writes each file and types each command, in the page's order.
import { readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pageOf } from "./manual.js";
import { checkout, tarball } from "./package.js";
import { Project } from "./project.js";

const guide = pageOf("guide.md");
const blocks = Array.from(guide.matchAll(/^```(.+)\n([^]*?)^```$/gm), ([, mark, text]) => ({
  mark,
  text,
}));

/** What a file's comments say that it prints. */
const shownIn = (source: string) =>
  Array.from(source.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm), ([, line]) => line);

/** The page may indent the output anew. */
const squeeze = (code: string) => code.replace(/\s/g, "");

/** The four errors that the page announces. */
function expectFirstErrors(output: string) {
  expect(output.match(/error .*/g)).toEqual([
    ...Array(2).fill(expect.stringContaining("TS2488")),
    ...Array(2).fill(expect.stringContaining("'values' does not exist on type 'Chain<")),
  ]);
  expect(output).toContain("--declare");
}

test("the guide names the tarball that `npm pack` writes", () => {
  const { version } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  expect(guide).toContain(`/forcomp-${version}.tgz`);
});

test("the guide works as it is written", () => {
  const project = new Project({}, { parent: tmpdir(), name: "guide" });
  rmSync(project.path("package.json"));
  const env = {
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_loglevel: "warn",
  };
  const type = (line: string) =>
    project.command("sh", ["-c", line.replace(/\/path\/to\/\S+\.tgz/, `"${tarball}"`)], { env });

  let printed = "";
  const checked: string[] = [];
  const follow = (line: string) => {
    if (line.endsWith("--declare")) expectFirstErrors(type("npx forcomp-tsc --noEmit").output);
    const { status, stdout, output } = type(line);
    expect(status, `${line}\n${output}`).toBe(0);
    expect(output, line).not.toMatch(/npm warn.*forcomp/);
    printed = stdout;
    if (!line.startsWith("node ")) return;
    const shown = shownIn(project.read(line.split(" ").at(-1)));
    expect(stdout.trimEnd().split("\n")).toEqual(shown);
    checked.push(...shown);
  };

  for (const { mark, text } of blocks) {
    if (mark === "sh") text.trim().split("\n").forEach(follow);
    else if (mark === "jsonc") project.write({ [/^\/\/ (.*)/.exec(text)[1]]: text });
    else if (mark === "js output") expect(squeeze(printed)).toContain(squeeze(text));
    else project.write({ [`src/${/^ts file=(.*)/.exec(mark)[1]}`]: text });
  }
  expect(checked).not.toEqual([]);
  expect(checked).toEqual(shownIn(guide));
}, 300_000);
