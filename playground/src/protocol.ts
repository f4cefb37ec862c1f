// What the page and the worker say to each other.
import type { SourceMap } from "forcomp/compiler";

/** How long a program may run. */
export const seconds = 5;

/** The output of `transform`. It comes with a port, on which the worker reports. */
export interface Program {
  code: string;
  map: SourceMap | null;
}

export interface Entry {
  kind: "result" | "log" | "warning" | "error";
  text: string;
  /** In the source, from 1. */
  line?: number | undefined;
}

/** `started` comes once the libraries are loaded, and `finished` once no timer is left. */
export type Report = Entry | { kind: "started" | "finished" };
