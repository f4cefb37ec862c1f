import { describe } from "vitest";
import { comprehensions } from "./comprehensions.js";
import { failures } from "./failures.js";
import { groups } from "./groups.js";
import { laws } from "./laws.js";
import { members } from "./members.js";
import type { Subject } from "./subject.js";

export const everyMember = ["empty", "tryCatch", "tryFinally"];
export const tryMembers = ["tryCatch", "tryFinally"];
export const failMembers = ["fail", "orElse"];

/** The suite that every dialect must pass. */
export function describeContract(name: string, subject: Subject) {
  describe(`${name} keeps the contract`, () => {
    describe("laws", () => laws(subject));
    describe("members", () => members(subject));
    describe("comprehensions", () => comprehensions(subject));
    describe("groups", () => groups(subject));
    if (subject.members.includes("fail")) describe("failures", () => failures(subject));
  });
}
