// One process of scripts/adopted-bodies.js. It checks each batch that it is sent.
import { sampleBodies } from "./bodies.ts";
import { compare } from "./compare.ts";

process.on("message", async ({ seed, batch, size }) => {
  const bodies = sampleBodies(seed * 1_000_003 + batch, size);
  process.send!(await compare(bodies, batch % 10 === 0));
});
// A promise that a body makes and never awaits may be rejected.
process.on("unhandledRejection", () => {});
process.send!("ready");
