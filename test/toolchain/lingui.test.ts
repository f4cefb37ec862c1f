// Lingui's macros are found by their imported names, and must still be after forcomp has run.
import { expect, test } from "vitest";
import { Project } from "./project.js";
import { node24 } from "./tools.js";

test("Lingui's Babel plugin finds functions, tags and components that are given a bind", () => {
  const project = new Project({
    "lingui.config.js": `export default { locales: ["en"], runtimeConfigModule: { Trans: ["./trans.js", "Trans"] } };`,
    "trans.js": `import { i18n } from "@lingui/core";
export const Trans = ({ id, values, message }) => i18n._(id, values, { message });`,
    "src/main.jsx": `import { i18n } from "@lingui/core";
import { plural, t } from "@lingui/core/macro";
import { Trans } from "@lingui/react/macro";
import { For } from "forcomp";

const h = (component, props) => component(props);
i18n.loadAndActivate({ locale: "en", messages: {} });
const texts = For(function* ($) {
  const books = plural(yield* $([1, 2]), { one: "# book", other: "# books" });
  const total = t\`Total \${yield* $([3])}\`;
  const left = <Trans>Left {yield* $([4])}</Trans>;
  const named = yield* $([5]);
  return [books, total, left, t\`Named \${named}\`].join();
});
console.log(texts.join("\\n"));`,
    "expand.js": `import { writeFileSync } from "node:fs";
import { transformFileSync } from "@babel/core";
const plugins = ["@lingui/babel-plugin-lingui-macro", ["@babel/plugin-transform-react-jsx", { pragma: "h" }]];
writeFileSync("main.js", transformFileSync("plain/main.jsx", { plugins }).code);
await import("./main.js");`,
  }).use(
    "lingui:@lingui/core",
    "lingui:@lingui/babel-plugin-lingui-macro",
    "jest:@babel/core",
    "jest:@babel/plugin-transform-react-jsx",
  );
  expect(project.forcomp("src", "--keep-types", "--out-dir", "plain").status).toBe(0);
  expect(project.command(node24, ["expand.js"]).output).toBe(
    "1 book,Total 3,Left 4,Named 5\n2 books,Total 3,Left 4,Named 5\n",
  );
  expect(project.read("main.js")).toContain('"Named {named}"');
});
