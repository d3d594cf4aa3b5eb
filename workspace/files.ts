import { dirname, join } from "@std/path";
import { causeOf, TellcheckError } from "../engine/error.ts";

export interface FileWrite {
  path: string;
  data: string | Uint8Array;
  /** Given for a file that is tellcheck's own, which is replaced whatever has become of it. */
  mode?: number;
}

/** Information on a path itself, not on what it links to. Undefined if nothing is there. */
export function lstatIfThere(path: string): Deno.FileInfo | undefined {
  // Most of these paths are absent, and recording a stack for each error costs more than the look.
  const frames = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  try {
    return Deno.lstatSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return undefined;
    throw error;
  } finally {
    Error.stackTraceLimit = frames;
  }
}

function missingFolders(folder: string): string[] {
  return lstatIfThere(folder) || folder === dirname(folder)
    ? []
    : [...missingFolders(dirname(folder)), folder];
}

function writing(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw error instanceof TellcheckError
      ? error
      : new TellcheckError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/**
 * Has each `make` write a new file beside the old one, and only then swaps them in, in order.
 * So no reader sees half a file, and a full disk changes none of them.
 */
export function replaceFiles(files: { path: string; make(temporary: string): void }[]): void {
  const temporaries = files.map(({ path }) =>
    join(dirname(path), `.tellcheck-${crypto.randomUUID().slice(0, 8)}.tmp`)
  );
  const folders: string[] = [];
  try {
    files.forEach(({ path, make }, i) =>
      writing(path, () => {
        folders.push(...missingFolders(dirname(path)));
        Deno.mkdirSync(dirname(path), { recursive: true });
        make(temporaries[i]);
      })
    );
    files.forEach(({ path }, i) => writing(path, () => Deno.renameSync(temporaries[i], path)));
  } catch (error) {
    for (const path of [...temporaries, ...folders.reverse()]) {
      try {
        Deno.removeSync(path);
      } catch {
        // It was never made, or holds a file that did get written. The first failure is the one to report.
      }
    }
    throw error;
  }
}

/** A swap goes round a file's own protection, and would leave its other names with the old text. */
function refuseToReplace(path: string, { mode, nlink }: Deno.FileInfo): void {
  if (mode !== null && !(mode & 0o222)) {
    throw new TellcheckError(`${path} is read-only`, "Make it writable first.");
  }
  if (nlink !== null && nlink > 1) {
    throw new TellcheckError(
      `${path} has other hard links, which a safe write would split off`,
      "Edit it by hand, or replace it with a copy of itself.",
    );
  }
  Deno.openSync(path, { write: true }).close();
}

function keepOwner(temporary: string, path: string, { uid, gid }: Deno.FileInfo): void {
  const made = Deno.statSync(temporary);
  if (made.uid === uid && made.gid === gid) return;
  try {
    Deno.chownSync(temporary, uid, gid);
  } catch (error) {
    throw new TellcheckError(
      `${path} would get another owner or group: ${causeOf(error)}`,
      "Run this as its owner.",
    );
  }
}

/** Writes files together. Each keeps its mode and owner, and a symbolic link keeps pointing at it. */
export function writeTogether(files: FileWrite[]): void {
  replaceFiles(files.map(({ path, data, mode }) => {
    const target = lstatIfThere(path)?.isSymlink ? Deno.realPathSync(path) : path;
    const theirs = mode === undefined ? lstatIfThere(target) : undefined;
    const kept = mode ?? theirs?.mode ?? undefined;
    return {
      path: target,
      make(temporary): void {
        if (theirs) refuseToReplace(target, theirs);
        const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
        Deno.writeFileSync(temporary, bytes, { createNew: true, mode: kept });
        if (theirs) {
          // Some file systems report a full disk only now.
          using file = Deno.openSync(temporary, { write: true });
          file.syncDataSync();
        }
        if (Deno.build.os === "windows") return;
        if (theirs) keepOwner(temporary, target, theirs);
        if (kept !== undefined) Deno.chmodSync(temporary, kept & 0o7777);
      },
    };
  }));
}

export function writeAtomically(path: string, data: string | Uint8Array, mode?: number): void {
  writeTogether([{ path, data, mode }]);
}
