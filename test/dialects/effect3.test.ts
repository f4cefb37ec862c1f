import { For } from "forcomp";
import { effect } from "forcomp/effect";
import { Effect } from "effect3";
import { expect, test, vi } from "vitest";
import "./effect-groups.test.js";
import "./effect.test.js";

// These swap one real package for the other, as a user's own install of Effect 3 would.
vi.mock("effect", () => import("effect3"));
vi.mock("effect/Effect", () => import("effect3/Effect"));

test("the dialect is running on Effect 3", () => {
  expect(effect.of).toBe(Effect.succeed);
});

test("a service with accessors, which answers to every name, is no helper generator", () => {
  class Prices extends Effect.Service()("Prices", { accessors: true, succeed: { tea: 3 } }) {}
  const alias = effect;
  const programs = [
    For(effect, function* () {
      return (yield* Prices).tea;
    }),
    For(alias, function* () {
      return (yield* Prices).tea;
    }),
  ];
  const run = (program) => Effect.runSync(Effect.provide(program, Prices.Default));
  expect(programs.map(run)).toEqual([3, 3]);
});
