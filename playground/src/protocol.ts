// What the page and the worker say to each other.
import type { SourceMap } from "forcomp/compiler";

/** How long a program may run. */
export const seconds = 5;

/** The output of `transform`. It comes with a port, on which the worker reports. */
export interface Program {
  code: string;
  map: SourceMap | null;
}

/** The program calls this as `$show`. Lines are those of the source, from 1. */
export interface Show {
  value(line: number, value: unknown): void;
  /** For a statement that is marked as one that throws. */
  threw(line: number, error: unknown): void;
}

export interface Entry {
  /** Its place in the panel. An entry is sent again when a promise in it settles. */
  index: number;
  kind: "result" | "log" | "warning" | "error";
  text: string;
  /** In the source, from 1. */
  line?: number | undefined;
}

/** `started` comes once the libraries are loaded, and `finished` once nothing is left to wait for. */
export type Report = Entry | { kind: "started" | "finished" };
