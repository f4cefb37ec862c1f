import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { checkout, npm } from "./package.js";
import { Project } from "./project.js";
import { pairsOutput, printedPairs } from "./samples.js";

/** A folder with no node_modules above it. */
const alone = { parent: tmpdir() };

/** A repository of the checkout's files as they are now, committed or not. */
function snapshot(): Project {
  const copy = new Project({}, alone);
  const git = (args: string[], cwd = copy.root) => {
    const { status, stdout, output } = copy.command("git", args, { cwd });
    expect(status, output).toBe(0);
    return stdout;
  };
  for (const name of git(["ls-files", "-z", "-co", "--exclude-standard"], checkout).split("\0")) {
    const path = join(checkout, name);
    if (name && fs.existsSync(path)) copy.write({ [name]: fs.readFileSync(path) });
  }
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];
  git(["init"]);
  git(["add", "."]);
  git([...settings.flatMap((setting) => ["-c", setting]), "commit", "-m", "Copy"]);
  return copy;
}

test("it installs from a git URL, which has no build in it", () => {
  const project = new Project({ "src/main.ts": printedPairs }, alone);
  npm(project.root, "install", `git+${pathToFileURL(snapshot().root)}`);
  expect(project.script("forcomp src/main.ts | node --input-type=module")).toBe(pairsOutput);
}, 300_000);
