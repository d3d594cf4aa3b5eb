import { sha256 } from "../data/digest.ts";
import type { DiffFile } from "../readers/diff.ts";
import type { Version } from "../readers/diff_version.ts";
import { normalize } from "../text/lines.ts";

/** The files of a change in a fixed order. A link that becomes a file has two entries under one path. */
export function pathsOf(files: DiffFile[]): string[] {
  return [...new Set(files.map(({ path }) => path))].sort();
}

/** Each run of changed lines, with the line on either side. Git merges cleanly only if those two are untouched. */
function runsIn({ text, changed }: Version): string[] {
  const lines = normalize(text).split("\n");
  return [...changed].sort((a, b) => a - b).flatMap((number) => [
    ...changed.has(number - 1) ? [] : [` ${lines[number - 2] ?? ""}`],
    `!${lines[number - 1]}`,
    ...changed.has(number + 1) ? [] : [` ${lines[number] ?? ""}`],
  ]);
}

/** The message as its author wrote it, without the token and what `git cherry-pick -x` adds. */
export function bareMessage(message: string): string {
  return `${
    message.replace(/^(?:Tellcheck-Token: [\w.-]*|\(cherry picked from commit [\da-f]+\))(?:\n|$)/gm, "")
      .trimEnd()
  }\n`;
}

/** Names a commit by its message and what it changes, wherever it is applied. Of a withheld file, only the name counts. */
export function commitDigest(message: string, files: DiffFile[], withheld: Set<string>): Promise<string> {
  const byPath = Map.groupBy(files, ({ path }) => path);
  const changes = pathsOf(files).map((path) => [
    path,
    withheld.has(path) ? null : byPath.get(path)!.map(({ from, status, hunks }) => [
      from,
      status,
      hunks.flatMap(runsIn),
      hunks.flatMap(({ earlier }) => earlier ? runsIn(earlier) : []),
    ]),
  ]);
  return sha256(JSON.stringify([bareMessage(message), changes]));
}
