import burrido from "burrido";
import { For, guard } from "forcomp";
import { array } from "forcomp/dialects";

const { Do } = burrido.default({ pure: (value) => [value], bind: (m, f) => m.flatMap(f) });

export const races = {
  "array, three lists and a guard": {
    inputs: [Array.from({ length: 15 }, (_, n) => n + 1)],
    consume: (triples) => triples.reduce((sum, [a, b, c]) => sum * 2 + a + b * c, 0),
    targets: { "nested loops": 1.25 },
    contenders: {
      forcomp: (ns) =>
        For(array, function* ($) {
          const a = yield* $(ns);
          const b = yield* $(ns);
          const c = yield* $(ns);
          guard(a * a + b * b === c * c);
          return [a, b, c];
        }),
      "nested loops"(ns) {
        const found = [];
        for (const a of ns) {
          for (const b of ns)
            for (const c of ns) if (a * a + b * b === c * c) found.push([a, b, c]);
        }
        return found;
      },
      burrido: (ns) =>
        Do(function* () {
          const a = yield ns;
          const b = yield ns;
          const c = yield ns;
          if (a * a + b * b !== c * c) yield [];
          return [a, b, c];
        }),
    },
  },
};
