// The files in for-direct/ run twice: compiled, and as the generators that they are.
import { describe, expect, test } from "vitest";

describe.each(["cases", "flat-map", "combinators"])("%s", (name) => {
  describe.each([
    ["compiled", ""],
    ["uncompiled", "?uncompiled"],
  ])("%s", async (_, query) => {
    const { isCompiled } = await import(/* @vite-ignore */ `./for-direct/${name}.ts${query}`);
    test("runs as it is named", () => expect(isCompiled).toBe(query === ""));
  });
});
