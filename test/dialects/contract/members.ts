import { expect, test, vi } from "vitest";
import { boom, gives, outcome, raise, type Subject, throws } from "./subject.js";

export function members(subject: Subject) {
  const { dialect: d, stop, many } = subject;
  const run = (make) => outcome(subject, make);
  const throwers = {
    "at once": () => raise(boom),
    "after a bind": () => d.flatMap(d.of(1), () => raise(boom)),
  };

  test("has the members that the manual lists", () => {
    const present = Object.keys(d).filter((name) => typeof d[name] === "function");
    expect(present.sort()).toEqual(["of", "flatMap", "map", "defer", ...subject.members].sort());
  });

  test(`defer runs its body ${subject.lazy ? "for each run" : "once, at once"}`, async () => {
    const body = vi.fn(() => d.of(1));
    const m = d.defer(body);
    expect(body).toHaveBeenCalledTimes(subject.lazy ? 0 : 1);
    expect([await run(() => m), await run(() => m)]).toEqual([gives(1), gives(1)]);
    expect(body).toHaveBeenCalledTimes(subject.lazy ? 2 : 1);
  });

  if (d.tryCatch) {
    test.for(Object.keys(throwers))("tryCatch handles a throw %s", async (when) => {
      const caught = await run(() => d.tryCatch(throwers[when], (error) => d.of({ error })));
      expect(caught).toEqual(gives({ error: boom }));
    });
    test("tryCatch passes on what its handler throws", async () => {
      expect(await run(() => d.tryCatch(() => raise(1), throwers["at once"]))).toEqual(
        throws(boom),
      );
    });
    test("tryCatch does not cover what is chained after it", async () => {
      const covered = () =>
        d.tryCatch(
          () => d.of(1),
          () => d.of(2),
        );
      const after = (n) => (n === 1 ? raise(boom) : d.of(n));
      expect(await run(() => d.flatMap(covered(), after))).toEqual(throws(boom));
    });
  }

  if (d.tryFinally) {
    const endings = [
      { name: "a success", body: () => d.of(1), expected: gives(1) },
      { name: "a throw", body: throwers["at once"], expected: throws(boom) },
      { name: "a throw after a bind", body: throwers["after a bind"], expected: throws(boom) },
      ...(stop ? [{ name: "a short circuit", body: stop, expected: gives() }] : []),
      ...(many ? [{ name: "many results", body: () => many([1, 2]), expected: gives(1, 2) }] : []),
    ];
    test.for(endings)("tryFinally cleans up once after $name", async ({ body, expected }) => {
      const log = [];
      const cleanup = () => d.map(d.of(0), () => log.push("cleanup"));
      const logged = () => (log.push("body"), body());
      expect(await run(() => d.tryFinally(logged, cleanup))).toEqual(expected);
      expect(log).toEqual(["body", "cleanup"]);
    });
    test.for(endings)("a cleanup that throws replaces $name", async ({ body }) => {
      const cleanup = vi.fn(() => raise("cleanup"));
      expect(await run(() => d.tryFinally(body, cleanup))).toEqual(throws("cleanup"));
      expect(cleanup).toHaveBeenCalledOnce();
    });
    if (stop) {
      test("a cleanup that short-circuits replaces a throw", async () => {
        expect(await run(() => d.tryFinally(throwers["at once"], stop))).toEqual(gives());
      });
    }
  }
}
