// typia rewrites calls by their types, and must still find them after forcomp has run.
import { expect, test } from "vitest";
import { tsconfig } from "./manual.js";
import { Project } from "./project.js";
import { tspc, vite } from "./tools.js";

/** Each call is given a user and then something else, in each kind of body. */
const program = (calls: string[]) => `import { For } from "forcomp";
import { ok, safeTry } from "neverthrow";
import typia, { assert, json } from "typia";

interface User { name: string }
const checks = [${calls.map(
  (call) => `
  (user: User) => For(function* ($) { return ${call.replace("%", "yield* $([user])")}; }),
  (user: User) => safeTry(function* () { return ok(${call.replace("%", "yield* ok(user)")}); })`,
)},
  (user: User) => typia.assert<User[]>(For(function* ($) { return { ...(yield* $([user])) }; })),
];
const verdicts = checks.map((check) => {
  check({ name: "Ada" });
  try {
    return check(JSON.parse('{ "name": 1 }'));
  } catch (error) {
    return (error as typia.TypeGuardError).expected;
  }
});
console.log([...new Set(verdicts)].join());
`;

const typed = [
  "typia.assert<User>(%)",
  "assert<User>(%)",
  "typia.json.assertStringify<User>(%)",
  "json.assertStringify<User>(%)",
];
const options = { skipLibCheck: true, lib: ["ESNext", "DOM"] };

test("under tspc, where the type may also be inferred", () => {
  const plugins = [
    { transform: "forcomp/transformer", adopt: ["neverthrow"] },
    { transform: "typia/lib/transform" },
  ];
  const app = new Project({
    "tsconfig.json": tsconfig({ ...options, plugins }),
    "src/main.ts": program([...typed, "typia.assert(%)", "assert(%)"]),
  }).use("neverthrow", "typia:typia");
  app.succeed(tspc);
  expect(app.read("dist/main.js")).not.toContain("yield");
  expect(app.succeed("dist/main.js")).toBe("string");
});

test("under Vite", () => {
  const app = new Project({
    "tsconfig.json": tsconfig(options),
    "vite.config.js": `import typia from "@typia/unplugin/vite";
import forcomp from "forcomp/vite";
export default { plugins: [forcomp({ adopt: ["neverthrow"] }), typia()] };`,
    "src/main.ts": program(typed),
  }).use("neverthrow", "vite", "typia:typia", "typia:@typia/unplugin");
  app.succeed(vite, "build", "--ssr", "src/main.ts");
  expect(app.read("dist/main.js")).not.toContain("yield");
  expect(app.succeed("dist/main.js")).toBe("string");
});
