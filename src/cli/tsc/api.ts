// The part of TypeScript 7's API that is used. forcomp is built with TypeScript 6, so it is declared here.

/** Compiler options, or a command line's flags. Paths are absolute. */
export interface Options {
  [name: string]: unknown;
  project?: string;
  pretty?: boolean;
  noEmit?: boolean;
  noEmitOnError?: boolean;
  plugins?: unknown[];
}

export interface Reference {
  path: string;
}

export interface Parsed {
  fileNames: string[];
  options: Options;
  projectReferences?: Reference[];
  /** As it was written. */
  raw?: Record<string, unknown>;
  errors: { code: number }[];
}

export interface Program {
  getSourceFileNames(): string[];
  getSourceFileMetadata(file: string): { isFromExternalLibrary: boolean } | undefined;
  getJavaScriptEmit(files: string[]): {
    outputFiles: Map<string, { text: string; sourceFileName: string }>;
  };
}

export interface Snapshot {
  operation: { createdPrograms: [Program] };
  dispose(): void;
}

export interface Api {
  parseCommandLine(args: string[]): Parsed;
  parseConfigFile(file: string): Parsed;
  readConfigFile(file: string): { config?: Record<string, unknown> };
  getTsBuildInfoEmitOutputFilePath(options: Options): string | undefined;
  createSnapshot(what: {
    /** The API reads these texts in place of the files. */
    fileSystem: { kind: "layer"; files: Record<string, string> };
    createPrograms: [
      {
        rootFiles: string[];
        compilerOptions: Options;
        options: { projectReferences: Reference[] };
      },
    ];
  }): Snapshot;
  close(): void;
}

/** The project's own TypeScript. */
export interface Native {
  /** The command that is `tsc`. */
  command: [program: string, ...args: string[]];
  /** Each has a process of its own, until it is closed. */
  openApi(): Api;
}
