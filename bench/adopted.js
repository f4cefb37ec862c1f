// A file of races/ whose name starts with `adopt-` has no comprehension. It runs beside itself: once
// compiled with the option `adopt`, and once as it is written.
import { deepStrictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "forcomp/compiler";

/** Writes both forms into `folder`, and gives the code of a module that races them. */
export function besideItself(text, filename, folder) {
  const { code, adopted } = transform(text, { filename, adopt: ["neverthrow", "effect"] });
  deepStrictEqual(adopted.left, []);
  writeFileSync(join(folder, `with-${filename}`), code);
  writeFileSync(join(folder, `without-${filename}`), text);
  return `import { works as compiled } from "./with-${filename}";
    import { works as written } from "./without-${filename}";
    const peer = "the option off";
    export const races = {};
    for (const [work, { run, target = 1, ...rest }] of Object.entries(compiled)) {
      const contenders = { forcomp: run, [peer]: written[work].run };
      races[work] = { ...rest, contenders, targets: { [peer]: target } };
    }`;
}
