import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence of forcomp, and of each package that one of the bundled `files` comes from. */
export function licencesOf(root, files) {
  const folders = files.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const sections = [".", ...new Set(folders.sort())].map((folder) => {
    const read = (name) => readFileSync(join(root, folder, name), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    const notices = readdirSync(join(root, folder)).filter((file) =>
      /licen[cs]e|notice/i.test(file),
    );
    return [`${name} ${version} (${license})`, ...notices.map(read)].join("\n\n");
  });
  return sections.join(`\n${"-".repeat(100)}\n`);
}
