import type TS from "typescript";
import { type Diagnostic, type Location, locate } from "../diagnostics.js";
import type { Adopt } from "../settings.js";
import { placeOf, type Report } from "../report.js";

/** A body that is left as it is written, with the place and the reason in `message`. */
export type Left = Location & { message: string };

/** What became of the libraries' own bodies in one file. */
export interface Adopted {
  compiled: number;
  left: Left[];
}

/** Which `safeTry` and Effect bodies of a file are compiled, and which left. It outlasts a pass. */
export class Adoption {
  /** How many the current pass has compiled. */
  compiled = 0;
  /** The current pass gave up on a body halfway, so its output cannot be used. */
  hasAbandonedBody = false;
  readonly left = new Map<TS.Node, Left>();

  constructor(
    private readonly source: TS.SourceFile,
    readonly adopt: Adopt,
  ) {}

  beginPass(): void {
    this.compiled = 0;
    this.hasAbandonedBody = false;
  }

  /** Leaves the body of `call` as it is written, because of what stands `at` a node. */
  leave(call: TS.Node, at: TS.Node, message: string): void {
    this.left.set(call, { message, ...locate(placeOf(at, this.source)) });
  }

  /** Leaves it if `report` holds what would be an error in a comprehension, and says whether it does. */
  leaveFor(call: TS.Node, report: Report): boolean {
    if (!report.isEmpty) this.left.set(call, leftFor(report.list()[0]!));
    return !report.isEmpty;
  }

  get outcome(): Adopted {
    const left = [...this.left.values()].sort((a, b) => a.start - b.start);
    return { compiled: this.compiled, left };
  }
}

/** Stands for all the bodies of a file that cannot be compiled at all. */
export function wholeFile(error: Diagnostic): Left {
  return leftFor({ ...error, message: `The whole file is left. ${error.message}` });
}

function leftFor({ message, file, line, column, start, length }: Diagnostic): Left {
  return { message, file, line, column, start, length };
}
