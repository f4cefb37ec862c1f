// The manual as web pages, so that the playground leads to it with no server and no network.
import fs from "node:fs";
import { dirname, join, posix } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

const asPage = (path) => path.replace(/\.md(?=#|$)/, ".html");

/** Writes the README into `out`, and each page and picture that can be reached from it. */
export function writeManual(root, out) {
  const files = new Set(["README.md"]);
  // The loop also visits what is added on the way.
  for (const file of files) {
    const target = join(out, asPage(file));
    fs.mkdirSync(dirname(target), { recursive: true });
    if (file.endsWith(".md")) fs.writeFileSync(target, render(root, file, files));
    else fs.copyFileSync(join(root, file), target);
  }
}

/** Adds the files that the page links to to `files`. */
function render(root, page, files) {
  const folder = posix.dirname(page);
  const walkTokens = (token) => {
    if (!["link", "image"].includes(token.type) || /^(\w+:|#)/.test(token.href)) return;
    const file = posix.join(folder, token.href.replace(/#.*/, ""));
    const found = fs.statSync(join(root, file), { throwIfNoEntry: false });
    if (!found) throw new Error(`${page} links to ${token.href}, which does not exist.`);
    if (found.isFile()) {
      files.add(file);
      token.href = asPage(token.href);
    } else {
      // A folder of the repository has no page here, so only the link's words stay.
      token.type = "em";
    }
  };
  const text = fs.readFileSync(join(root, page), "utf8");
  const body = new Marked(gfmHeadingId(), { walkTokens }).parse(text);
  const title = /<h1.*?>(.*)<\/h1>/.exec(body)?.[1].replace(/<.*?>/g, "") ?? "forcomp";
  const playground = posix.relative(`/manual/${folder}`, "/");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${playground}/manual.css">
<nav><a href="${playground}/manual/README.html">Manual</a> <a href="${playground}/index.html">Playground</a></nav>
<main>
${body}</main>
</html>
`;
}
