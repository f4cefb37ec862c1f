// Compiles the shapes that its argument lists, in a process whose heap and stack are its own.
import { transform } from "forcomp/compiler";
import * as shapes from "./shapes.js";

const outcomes = JSON.parse(process.argv[2]).map(([group, name, size]) => {
  try {
    const { code, diagnostics } = transform(shapes[group][name](size), { filename: "input.ts" });
    const codes = [...new Set(diagnostics.map((each) => each.code))];
    return { outcome: codes.join() || "compiled", errors: diagnostics.length, size: code.length };
  } catch (error) {
    return { outcome: String(error) };
  }
});
console.log(JSON.stringify(outcomes));
