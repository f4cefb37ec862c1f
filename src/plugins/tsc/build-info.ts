import type TS from "typescript";

/** The part of a .tsbuildinfo file that matters here. Its files go by numbers. */
interface BuildInfo {
  emitDiagnosticsPerFile?: [file: number, errors: unknown][];
  changeFileSet?: number[];
}

/** An incremental program has this member, which tsc does not declare. */
interface Incremental extends TS.Program {
  getBuildInfo?(): BuildInfo;
}

const watched = new WeakSet<TS.Program>();

/**
 * tsc expects errors in the emit only from declaration files. Where it writes none, `--build` takes
 * a project whose emit has failed for up to date. So a file that failed is recorded as changed.
 */
export function keepFailedFilesDirty(program: Incremental): void {
  const { getBuildInfo } = program;
  if (!getBuildInfo || watched.has(program)) return;
  watched.add(program);
  program.getBuildInfo = () => {
    const info = getBuildInfo();
    const failed = info.emitDiagnosticsPerFile?.map(([file]) => file) ?? [];
    if (failed.length === 0) return info;
    return { ...info, changeFileSet: [...new Set([...(info.changeFileSet ?? []), ...failed])] };
  };
}
