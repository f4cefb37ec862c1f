// The TypeScript that the compile-time figures are taken on.

const TYPES = `interface Option<A> {
  flatMap<B>(f: (value: A) => Option<B>): Option<B>;
  map<B>(f: (value: A) => B): Option<B>;
  withFilter(test: (value: A) => unknown): Option<A>;
}
interface User { name: string; active: boolean; teamId: number; scores: number[] }
declare function findUser(id: number): Option<User>;
declare function findTeam(id: number): Option<{ name: string; size: number }>;
declare function some<A>(value: A): Option<A>;
`;

const comprehensions = [
  (n) => `export const label${n} = (id: number) =>
  For(function* ($) {
    const user = yield* $(findUser(id));
    guard(user.active);
    const team = yield* $(findTeam(user.teamId));
    return \`\${user.name} of \${team.name}\`;
  });`,
  (n) => `export function share${n}(id: number, bonus: number) {
  return For(function* ($) {
    const user = yield* $(findUser(id));
    const team = yield* $(findTeam(user.teamId));
    // Everyone gets the same part.
    const part = Math.round(bonus / team.size);
    const lead = yield* $(findUser(user.teamId + ${n}));
    return { name: user.name, lead: lead.name, part };
  });
}`,
  (n) => `export const teamOf${n} = (id: number) =>
  For(function* ($) {
    const user = yield* $(findUser(id));
    if (!user.active) return "nobody";
    const team = user.teamId > ${n} ? yield* $(findTeam(user.teamId)) : undefined;
    return team?.name ?? user.name;
  }, some);`,
  (n) => `export const total${n} = (ids: number[]) =>
  For(function* ($) {
    let sum = 0;
    for (const id of ids) {
      const user = yield* $(findUser(id));
      if (user.active) sum += user.scores.length;
    }
    return sum;
  }, some);`,
];

const plain = (n) => `export function summary${n}(users: User[], least: number): string[] {
  const lines: string[] = [];
  for (const user of users) {
    const total = user.scores.reduce((sum, score) => sum + score, ${n});
    if (user.active && total >= least) lines.push(\`\${user.name}: \${total}\`);
  }
  return lines.sort();
}`;

const repeated = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("\n\n");

/** Comprehensions of four kinds in turn: with a guard, straight, with branches, with a loop. */
export function taggedFile(count) {
  const all = repeated(count, (n) => comprehensions[n % comprehensions.length](n));
  return `import { For, guard } from "forcomp";\n\n${TYPES}\n${all}\n`;
}

export function plainFile(count) {
  return `${TYPES}\n${repeated(count, plain)}\n`;
}
