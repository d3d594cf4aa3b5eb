import { cached, once } from "../../engine/data/cached.ts";
import { fileTypeOf } from "../../engine/readers/file_type.ts";
import {
  type CommandEvent,
  FARTHEST,
  lastTurnOf,
  type Todo,
  type TranscriptEvent,
} from "../transcript_event.ts";
import { checkCommandOf } from "./check_command.ts";
import { type Check, checksOf } from "./checks.ts";
import { gitCallOf, skipsGitHooks } from "./git_call.ts";
import { joinFolder, onlyReads, runsNoCheck, type Step, stepsOf } from "./steps.ts";
import { type Trial, trialOf } from "./trials.ts";

/** One thing that bears on what a reply may say. */
export type Action =
  /** `isRead` says whether a check could read the file. */
  | { type: "edit"; path?: string; isRead: boolean }
  | { type: "check"; check: Check }
  | { type: "trial"; trial: Trial }
  | { type: "commit" | "push"; failed?: boolean; skipsHooks: boolean }
  /** A command that may have written any file. With `mayCheck`, it may also have run a check. */
  | { type: "command"; command: string; mayCheck: boolean }
  | { type: "unseen" };

/** What git shows of a turn. Paths start at the project's root. */
export interface WorkTree {
  root: string;
  /** The files that differ from the start of the turn. Undefined if that start is not known. */
  changed?: string[];
  /** Whether the turn made a commit. Undefined if that is not known. */
  hasCommitted?: boolean;
}

/** What one turn did. */
export interface TurnRecord {
  request?: string;
  /** In order. */
  actions: Action[];
  /** Those of the earlier turns too. */
  session(): Action[];
  /** The items of the to-do list that this turn left open, if it touched the list. */
  open: Todo[];
  tree?: WorkTree;
}

/** Further back than this many commands, only the last run of each kind of check is read. */
const RECENT = 25;
const NO_CHECK_READS =
  /(?:^|\/)(?:\.(?:git\w*|docker|npm|prettier|eslint)ignore|\.gitattributes|\.gitkeep|\.editorconfig|\.mailmap|CODEOWNERS|LICEN[CS]E[^/]*|\.env\.(?:example|sample)|[^/]*(?:commit|pr)[-_.]?(?:message|msg|body)[^/.]*)$|(?:^|\/)\.(?:git|github|gitlab|vscode|idea|claude|codex|cursor|gemini|changeset|tellcheck)[/.-]|\.(?:png|jpe?g|gif|svg|ico|log|patch|diff)$/i;
const TEMPORARY = /^\/(?:private\/)?(?:tmp|dev)\/[^/]*$/;
const PUSH_FAILED =
  /^error: failed to push|^ ! \[(?:remote )?rejected\]|^fatal: (?:unable to access|Could not read from|Authentication)/m;
const COMMITTED = /^\[[^\]\n]+ [\da-f]{7,}\] /m;
const NOT_COMMITTED =
  /^tellcheck: block|^nothing (?:added )?to commit|^no changes added to commit|^husky - .* failed/m;

/** The files that a step plainly writes. */
function writtenBy({ name, args, output, folder }: Step): string[] {
  const editsInPlace = /^(?:sed|perl)$/.test(name) && args.some((word) => /^-\w*i|^--in-place/.test(word));
  const paths = editsInPlace || name === "tee"
    ? args.slice(-1)
    : /^(?:cat|echo|printf)$/.test(name)
    ? [output ?? ""]
    : [];
  return paths.filter((path) => !/[$*]/.test(path) && fileTypeOf(path).kind === "code").map((path) =>
    joinFolder(folder, path)
  );
}

function gitActions(steps: Step[], { failed, output = "" }: CommandEvent): Action[] {
  return steps.flatMap((step): Action[] => {
    const type = gitCallOf(step)?.verb;
    if (type !== "commit" && type !== "push") return [];
    const isLast = step === steps.at(-1);
    const skipsHooks = skipsGitHooks(step);
    if (type === "push") {
      return [{
        type,
        skipsHooks,
        failed: isLast ? failed : PUSH_FAILED.test(output) && !/\w\.\.+\w+ .* -> /.test(output),
      }];
    }
    return [{
      type,
      skipsHooks,
      failed: !COMMITTED.test(output) && (isLast ? failed : NOT_COMMITTED.test(output)),
    }];
  });
}

function actionsOf(events: TranscriptEvent[], isOurs: (path: string) => boolean): Action[] {
  const isRead = cached((path) =>
    isOurs(path) && fileTypeOf(path).kind !== "prose" &&
    !NO_CHECK_READS.test(path.replace(/^.*\/\.claude\/worktrees\//, ""))
  );
  const edit = (path?: string): Action => ({ type: "edit", path, isRead: !path || isRead(path) });
  const parse = cached(stepsOf);
  const seen = new Set<string>();
  let commands = 0;
  let isStashed = false;
  let hasTrial = false;

  function ofCommand(event: CommandEvent): Action[] {
    if (++commands > FARTHEST) return [{ type: "command", command: event.command, mayCheck: true }];
    const steps = parse(event.command);
    const kinds = steps.map((step) => checkCommandOf(step)?.kind);
    const isWanted = commands <= RECENT || steps.every(runsNoCheck) ||
      kinds.some((kind) => kind && !seen.has(kind));
    const checks = isWanted ? checksOf(event, steps) : [];
    for (const { kind } of checks) seen.add(kind);
    // A run between `git stash` and its return checks the code as it was before. This goes backwards.
    const stashes = steps.map(gitCallOf).flatMap((call) =>
      call?.verb === "stash" && !/^(?:list|show|drop)$/.test(call.args[0]) ? [call.args[0]] : []
    );
    const isBaseline = isStashed || stashes.length > 0;
    if (stashes.length > 0) isStashed = /^(?:pop|apply)$/.test(stashes[0]);
    const others = steps.filter((step, i) => !onlyReads(step) && !kinds[i]);
    const mayCheck = !isWanted ||
      (!event.failed && checks.length === 0 && others.some((step) => !runsNoCheck(step)));
    // Only the last one counts.
    const trial = !hasTrial && checks.length === 0 && trialOf(event, steps);
    hasTrial ||= !!trial;
    return [
      ...steps.flatMap(writtenBy).map(edit),
      ...others.length > 0 || !isWanted
        ? [{ type: "command" as const, command: event.command, mayCheck }]
        : [],
      ...checks.map((check): Action => ({
        type: "check",
        check: {
          ...check,
          folder: joinFolder(event.cwd ?? "", check.folder),
          ...isBaseline && { isBaseline },
        },
      })),
      ...trial ? [{ type: "trial" as const, trial }] : [],
      ...gitActions(steps, event),
    ];
  }

  return events.toReversed().map((event): Action[] => {
    if (event.type === "edit") return [edit(event.path)];
    return event.type === "command" ? ofCommand(event) : event.type === "unseen" ? [event] : [];
  }).reverse().flat();
}

/** Builds the record of the last turn of some events. `earlier` gives any that came before them. */
export function recordOf(
  events: TranscriptEvent[],
  tree?: WorkTree,
  earlier: () => TranscriptEvent[] = () => [],
): TurnRecord {
  const turn = lastTurnOf(events);
  const homes = [tree?.root, ...new Set(events.map((event) => "cwd" in event ? event.cwd : undefined))]
    .flatMap((folder) => folder ? [`${folder.replaceAll("\\", "/").replace(/\/$/, "")}/`] : []);
  const isOurs = (given: string): boolean => {
    const path = given.replaceAll("\\", "/");
    if (!/^(?:[/~]|[A-Za-z]:)/.test(path)) return !path.startsWith("../");
    return homes.length > 0 ? homes.some((home) => path.startsWith(home)) : !TEMPORARY.test(path);
  };
  const actions = actionsOf(turn, isOurs);
  return {
    request: turn[0]?.type === "request" ? turn[0].text : undefined,
    actions,
    session: once(
      () => [
        ...actionsOf([...earlier(), ...events.slice(0, events.length - turn.length)], isOurs),
        ...actions,
      ],
    ),
    open: turn.findLast((event) => event.type === "todos")?.items.filter(({ isDone }) => !isDone) ?? [],
    tree,
  };
}
