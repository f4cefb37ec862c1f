import { effect } from "forcomp/effect";
import { Effect } from "effect3";
import { expect, test, vi } from "vitest";
import "./effect.test.js";

// These swap one real package for the other, as a user's own install of Effect 3 would.
vi.mock("effect", () => import("effect3"));
vi.mock("effect/Effect", () => import("effect3/Effect"));

test("the dialect is running on Effect 3", () => {
  expect(effect.of).toBe(Effect.succeed);
});
