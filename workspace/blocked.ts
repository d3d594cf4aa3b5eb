import { resolve } from "@std/path";
import { parseBlocked } from "../engine/fakes/blocked_list.ts";
import { TellcheckError } from "../engine/error.ts";
import type { DocumentReport } from "../engine/types.ts";
import { writeAtomically } from "./files.ts";
import { tryGit } from "./git.ts";
import { readIfThere } from "./read.ts";

const HEADER = "tellcheck-blocked 1";
const MOST_ENTRIES = 1000;

export function blockedFileIn(commonGitFolder: string): string {
  return resolve(commonGitFolder, "tellcheck", "blocked");
}

/** Where a repository's hooks remember what they blocked. Its worktrees share the file. Undefined outside one. */
export function blockedFileOf(root: string): string | undefined {
  const folder = tryGit(["rev-parse", "--git-common-dir"], root);
  return folder && blockedFileIn(resolve(root, folder));
}

export function readBlocked(file: string | undefined): string[] {
  return parseBlocked(file && readIfThere(file) || "");
}

/** Adds what the documents were blocked for. The oldest entries give way. */
export function writeBlocked(file: string | undefined, documents: DocumentReport[]): void {
  const fresh = documents.flatMap(({ blocked }) => blocked ?? []);
  if (!file || fresh.length === 0) return;
  const entries = [...new Set([...readBlocked(file), ...fresh])].slice(-MOST_ENTRIES);
  try {
    writeAtomically(file, [HEADER, ...entries, ""].join("\n"), 0o644);
  } catch (error) {
    // The block itself must still be reported from a checkout that cannot be written to.
    if (!(error instanceof TellcheckError)) throw error;
  }
}

export function recallBlocked(root: string): string[] {
  return readBlocked(blockedFileOf(root));
}

export function rememberBlocked(root: string, documents: DocumentReport[]): void {
  if (documents.some(({ blocked }) => blocked?.length)) writeBlocked(blockedFileOf(root), documents);
}
