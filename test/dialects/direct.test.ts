// The files in direct/ run twice: as written, and through the alias that vitest.config.ts puts in.
import { For } from "forcomp";
import { array, nullable } from "forcomp/dialects";
import { result } from "forcomp/neverthrow";
import { ok } from "neverthrow";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";

const dialects = { array, nullable, result };

describe.each(Object.keys(dialects))("%s", (name) => {
  describe("imported directly", () => import(`./direct/${name}.ts`));

  describe("through an alias", async () => {
    const members = { ...dialects[name] };
    const defer = vi.fn(members.defer);
    beforeAll(() => void Object.assign(dialects[name], { defer }));
    afterAll(() => {
      Object.assign(dialects[name], members);
      expect(defer.mock.calls.length, "bodies that took the general path").toBeGreaterThan(5);
    });
    await import(/* @vite-ignore */ `./direct/${name}.ts?aliased`);
  });
});

test("a dialect that is imported directly is not asked to bind", () => {
  const spies = Object.values(dialects).flatMap((d) => [
    vi.spyOn(d, "flatMap"),
    vi.spyOn(d, "map"),
  ]);
  onTestFinished(() => vi.restoreAllMocks());
  const sums = [
    For(array, function* ($) {
      return (yield* $([1])) + (yield* $([2]));
    }),
    For(nullable, function* ($) {
      return (yield* $(1)) + (yield* $(2));
    }),
    For(result, function* () {
      return (yield* ok(1)) + (yield* ok(2));
    }),
  ];
  expect(sums).toEqual([[3], 3, ok(3)]);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
});
