import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A reader sees the old file or the new one, never a part. */
export function writeAtomically(path: string, text: string | Buffer, mode: number): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.forcomp-${process.pid}.tmp`);
  try {
    writeFileSync(draft, text, { mode });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    // The message should name the output, not its draft.
    throw error instanceof Error ? Object.assign(error, { path }) : error;
  }
}
