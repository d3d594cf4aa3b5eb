import { dirname, resolve } from "@std/path";
import { TellcheckError } from "../engine/error.ts";
import type { Policy } from "../engine/policy/policy.ts";
import type { Input } from "../engine/types.ts";
import { gitDiff, withHiddenText } from "./diff.ts";
import { lstatIfThere } from "./files.ts";
import { git, tryGit } from "./git.ts";
import { isPartialCommit } from "./partial_commit.ts";

/** In a longer range, the older messages are checked without their changes. */
const MOST_DIFFS = 500;
export const DEEPEN = "Fetch more history, for example with git fetch --unshallow or fetch-depth: 0.";

function diffInput(command: string[], policy?: Policy): Input {
  return { kind: "diff", text: withHiddenText(gitDiff(command), command, policy) };
}

function emptyTree(): string {
  return git(["hash-object", "-t", "tree", "--stdin"]);
}

export function commitId(name: string): string {
  const id = tryGit(["rev-parse", "-q", "--verify", "--end-of-options", `${name}^{commit}`]);
  if (id) return id;
  throw new TellcheckError(
    name === "HEAD" ? "this repository has no commits yet" : `there is no commit "${name}"`,
    isShallow() ? DEEPEN : undefined,
  );
}

function isShallow(): boolean {
  return git(["rev-parse", "--is-shallow-repository"]) === "true";
}

/** For a merge, git shows only what differs from every parent. */
export function commitCommand(id: string): string[] {
  return ["diff-tree", "-r", "-c", "--root", "--no-commit-id", id];
}

function commitDiff(id: string, policy?: Policy): Input {
  return diffInput(commitCommand(id), policy);
}

/** The messages of the commits that `git log` picks with these arguments, oldest first. */
export function messageInputs(revisions: string[]): (Input & { text: string; commit: string })[] {
  const log = git([
    "log",
    "-z",
    "--reverse",
    "--no-show-signature",
    "--encoding=UTF-8",
    "--format=%H%n%B",
    ...revisions,
    "--",
  ]);
  return log.split("\0").filter(Boolean).map((entry) => {
    const end = entry.indexOf("\n");
    return { kind: "commit", commit: entry.slice(0, end), text: entry.slice(end + 1) };
  });
}

/** The staged change, with the message that is to describe it. */
export function stagedInputs(message?: string, policy?: Policy): Input[] {
  // Each start of git costs as much as checking a file, so one answers both questions if there is a commit.
  const where = ["rev-parse", "--git-path", "MERGE_HEAD"];
  const [, path = git(where), head] =
    /^(.*)\n(\w+)$/s.exec(tryGit([...where, "-q", "--verify", "HEAD"]) ?? "") ?? [];
  const mergeHead = resolve(path);
  const told = { message, partial: isPartialCommit(dirname(mergeHead), message ?? "") };
  if (!head || !lstatIfThere(mergeHead)) {
    return [{
      ...diffInput(["diff-index", "--cached", "--ita-invisible-in-index", head ?? emptyTree()], policy),
      ...told,
    }];
  }
  const parents = [head, ...Deno.readTextFileSync(mergeHead).trim().split("\n")].flatMap((id) => ["-p", id]);
  const identity = ["-c", "user.name=tellcheck", "-c", "user.email=tellcheck@localhost"];
  const merge = git([
    ...identity,
    "commit-tree",
    "--no-gpg-sign",
    "-m",
    "staged",
    ...parents,
    git(["write-tree"]),
  ]);
  return [{ ...commitDiff(merge, policy), ...told }];
}

export function lastInputs(policy?: Policy, name: string = "HEAD"): Input[] {
  const head = commitId(name);
  const hasParent = /^parent /m.test(git(["cat-file", "commit", head]).split("\n\n")[0]);
  if (hasParent && !tryGit(["rev-parse", "-q", "--verify", `${head}^`])) {
    throw new TellcheckError("this clone is too shallow to show what the last commit changed", DEEPEN);
  }
  const isMerge = !!tryGit(["rev-parse", "-q", "--verify", `${head}^2`]);
  return [{
    ...commitDiff(head, policy),
    commit: head,
    message: messageInputs(["-1", head])[0].text,
    partial: isMerge,
  }];
}

/** The two ends of `A..B`, as commit ids. */
export function parseRange(range: string): { from: string; to: string } {
  const ends = range.split(/\.{2,3}/);
  if (ends.length !== 2) {
    throw new TellcheckError(`"${range}" is not a range`, "Write it as A..B, such as main..HEAD.");
  }
  return { from: commitId(ends[0] || "HEAD"), to: commitId(ends[1] || "HEAD") };
}

/** The change of each of the newest commits of a range, by its id. A merge has none. */
function diffsOf(range: string): Map<string, string> {
  const options = [
    "--no-color",
    "--no-show-signature",
    "--no-relative",
    "--no-ext-diff",
    "--no-textconv",
    "--submodule=short",
    "--src-prefix=a/",
    "--dst-prefix=b/",
  ];
  const log = git([
    "log",
    "-p",
    "-M",
    "-l0",
    "--root",
    "--no-merges",
    `-${MOST_DIFFS}`,
    "--format=%x00%H",
    ...options,
    range,
    "--",
  ]);
  return new Map(
    log.split(/^\0(?=[\da-f]{40,64}$)/m).slice(1).map((entry) => {
      const [id] = entry.split("\n", 1);
      return [id, `${entry.slice(id.length)}\n`];
    }),
  );
}

/** Each message, and the net change since the two ends parted. A stub that a later commit removed is not in it. */
export function rangeInputs(range: string, policy?: Policy): Input[] {
  return historyInputs(parseRange(range), policy);
}

/** The same between two commits. Without `from`, it is all of the history. */
export function historyInputs({ from, to }: { from?: string; to: string }, policy?: Policy): Input[] {
  const base = from && tryGit(["merge-base", from, to]);
  const range = from ? `${from}..${to}` : to;
  if (!base && isShallow()) {
    throw new TellcheckError(`this clone is too shallow to show where ${range} starts`, DEEPEN);
  }
  const diffs = diffsOf(range);
  const history = messageInputs([range]).map(({ commit, text }) => ({
    commit,
    message: text,
    diff: diffs.get(commit),
  }));
  return [{ ...diffInput(["diff-tree", "-r", base || emptyTree(), to], policy), history }];
}
