// The figures as Markdown tables. Goals are listed apart, and only where they are missed.
import { format } from "prettier";

export function duration(exact) {
  const nanoseconds = Number(exact.toPrecision(3));
  const power = Math.min(3, Math.max(0, Math.floor(Math.log10(nanoseconds) / 3)));
  return `${(nanoseconds / 1000 ** power).toPrecision(3)} ${["ns", "µs", "ms", "s"][power]}`;
}

export const ratio = (value) =>
  value < 0.5 ? `1/${Number((1 / value).toPrecision(3))}` : `${value.toFixed(2)}×`;

export const missed = (name, value, goal, show = ratio) =>
  value > goal ? [`${name}: ${show(value)}, where the goal is ${show(goal)}`] : [];

/** The table of lines that `compared` gave. */
export const timings = (lines) => ({
  head: ["Work", "Beside", "forcomp", "Peer", "Ratio"],
  rows: lines.map(({ work, peer, ours, theirs }) => {
    return [work, peer, duration(ours), duration(theirs), ratio(ours / theirs)];
  }),
  misses: lines.flatMap(({ work, peer, ours, theirs, target }) =>
    missed(`${work}, beside ${peer}`, ours / theirs, target),
  ),
});

/** What is spelled as in code: a dialect, a command, a keyword, or a name with a capital inside. */
const CODE =
  /^(array|effect|nullable|promise|result|transform|tspc|vite build|forcomp \S+)(?=,|$)|\b(Effect\.\w+|[a-z]+[A-Z]\w+|\w+(…\w+)+|async\/await|if(?=s\b))/g;

const allMisses = [];

export async function print(title, { head, rows, misses }) {
  if (rows.length === 0) return;
  allMisses.push(...misses);
  const marked = rows.map((cells) =>
    cells.map((cell) => (cell.includes("`") ? cell : cell.replace(CODE, "`$&`"))),
  );
  const lines = [head, head.map(() => "---"), ...marked].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(
    `\n## ${title}\n\n${(await format(lines.join("\n"), { parser: "markdown" })).trim()}`,
  );
}

export function printMisses() {
  const list = allMisses.map((miss) => `- ${miss}`).join("\n");
  console.log(`\n## Missed goals\n\n${list || "None."}`);
}
