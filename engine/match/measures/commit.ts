import type { Change } from "../../change/changed_lines.ts";
import { Zone } from "../../readers/layout.ts";
import { Type } from "../../text/token_list.ts";
import type { Run } from "../../text/tokens.ts";
import { type Measure, runAt, type Scan, spanOf, wordCount } from "../scan.ts";
import { tickBox } from "./listings.ts";
import { givesReason } from "./reasons.ts";
import { EDIT_VERBS, stem, wordSet } from "./words.ts";

const SELF = wordSet("commit change pr patch update");
const NOTE_TO_SELF =
  /^(?:\S{1,15}|(?:fix\w*|update\w*|more|minor|small|another) (?:the |some )?(?:ci|tests?|types?|typos?|lint\w*|format\w*|build|fix\w*|it|stuff|tweaks?|changes?|comments?)\b.{0,10}|(?:wip|oops|revert|empty commit|initial plan)\b.*|(?:apply|address)\w* .{0,20}(?:suggestions?|feedback|comments)\b.*)$/;
const REASON_LABELS = wordSet(
  "problem problems why cause motivation rationale reason reasons background context",
);
const SLIGHT_LINES = 20;
const LABEL_WORDS = 8;
/** A paragraph of this length halves what a list weighs. */
const EXPLAINING_WORDS = 30;
/** How many tokens from an aside a reason can stand and still be what the aside is about. */
const REASON_REACH = 40;
/** A list of files comes long before this. */
const MOST_TOKENS = 50_000;
const FILE_NAME =
  /[\w-]\.(?:[jt]sx?|mjs|py|go|rs|rb|java|kt|cs|php|swift|[ch]|cpp|sh|sql|md|ya?ml|json|toml|html|css)$/;

/** Whether the subject ends in the number of a pull request, which a host adds when it merges one. */
function isHostMerge(text: string): boolean {
  return /\(#\d+\)$/.test(text.slice(0, Math.min(text.indexOf("\n"), 300)));
}

/** A host's squash merge lists the subjects of its commits as starred paragraphs. Nobody wrote that list. */
function isSquashedSubject({ text }: Scan, { block }: Run): boolean {
  const lineStart = text.lastIndexOf("\n", block.start) + 1;
  return text.startsWith("* ", lineStart) &&
    (text.startsWith("\n\n", lineStart - 2) &&
        (block.end + 1 >= text.length || text.startsWith("\n\n", block.end)) ||
      isHostMerge(text));
}

/** A host also copies in the tick boxes of the pull request's template. */
function isFromHost(scan: Scan, run: Run): boolean {
  return run.block.role === "item" && (isSquashedSubject(scan, run) || !!tickBox(scan, run));
}

function ownItems(scan: Scan): Run[] {
  return scan.blocks.filter((run) => run.block.role === "item" && !isFromHost(scan, run));
}

/** Whether a heading or label, such as "Problem:", says that what follows is the reason. */
function labelsReason(scan: Scan, run: Run): boolean {
  return wordCount(scan, run) <= LABEL_WORDS && scan.tokens.some(run, ({ word }) => REASON_LABELS.has(word));
}

/** The items that do not say why, in their own words or by what they stand under. No finding marks any other. */
function bareItems(scan: Scan): Run[] {
  let isUnderReason = false;
  return scan.blocks.filter((run) => {
    const { role } = run.block;
    if (role === "heading" || role === "paragraph") isUnderReason = labelsReason(scan, run);
    return role === "item" && !isUnderReason && !isFromHost(scan, run) && !givesReason(scan, run);
  });
}

function startsWithEdit({ tokens }: Scan, { from, to }: Run): boolean {
  while (from + 1 < to && tokens.type(from) === Type.Emoji) from++;
  const isTour = tokens.word(from) === "this" && from + 2 < to && SELF.has(tokens.word(from + 1));
  const verb = isTour || (from + 2 < to && tokens.word(from + 1) === ":") ? from + 2 : from;
  return EDIT_VERBS.has(stem(tokens.word(verb)));
}

function spellingAt({ text, tokens }: Scan, index: number): string {
  const start = tokens.start(index);
  return text.slice(start, Math.min(tokens.end(index), start + 200)).replaceAll("`", "");
}

function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function namesIn(change: Change): Set<string> {
  return new Set(change.flatMap(({ from, to }) => [from, to].flatMap((path) => path ? [nameOf(path)] : [])));
}

/** Whether a change is so small that a reader takes it in at a glance, and needs no more than its subject. */
function isSlight(change?: Change): boolean {
  const lines = change?.reduce((sum, { added, removed }) => sum + added.length + removed.length, 0) ?? 0;
  return lines > 0 && lines <= SLIGHT_LINES;
}

/** Whether the body has a paragraph that may be the reason: any but a short label, or one more edit in few words. */
function hasExplanation(scan: Scan): boolean {
  return scan.sentences.some((run) => {
    if (run.block.role === "item") return false;
    const words = run.block.role === "paragraph" ? wordCount(scan, run) : 0;
    const least = startsWithEdit(scan, run) ? 20 : scan.tokens.word(run.to - 1) === ":" ? 6 : 3;
    return words >= least || givesReason(scan, run) ||
      (run.block.role !== "subject" && labelsReason(scan, run));
  });
}

function retellings(scan: Scan, change?: Change): Run[] {
  const { tokens } = scan;
  const changed = namesIn(change ?? []);
  // A plain command in a paragraph is how many projects describe the remedy, so only reports count there.
  const reports = scan.sentences.filter((run) =>
    run.block.role === "paragraph" && /(?:ed|[^s]s)$/.test(tokens.word(run.from)) &&
    tokens.word(run.from) !== "this" &&
    startsWithEdit(scan, run) && !givesReason(scan, run)
  );
  const items = bareItems(scan).filter((run) =>
    startsWithEdit(scan, run) || changed.has(nameOf(spellingAt(scan, run.from)))
  );
  return [...items, ...reports].sort((a, b) => a.from - b.from);
}

/** Bullets and sentences that only say what was done to the code, or to a file of the change, in a message with no why. */
export const retoldDiff: Measure = (scan, _options, { change }) =>
  hasExplanation(scan) ? [] : retellings(scan, change).map((run) => spanOf(scan, run));

/** A list with no reason in or around it. One that retells the diff is left to that rule. */
export const unexplainedList: Measure = (scan, { items }, { change }) => {
  const own = ownItems(scan);
  if (own.length < Number(items) || bareItems(scan).length < own.length || hasExplanation(scan)) return [];
  if (isSlight(change) || retellings(scan, change).length >= 2) return [];
  return [{ ...spanOf(scan, own[0]), detail: String(own.length), size: own.length }];
};

/** How much a message explains: its paragraphs by their length, and each line that says why. */
function explanationIn(scan: Scan): number {
  return scan.blocks.reduce((sum, run) => {
    const words = run.block.role === "paragraph" ? wordCount(scan, run) : 0;
    return sum + (words > LABEL_WORDS ? words / EXPLAINING_WORDS : 0) + +givesReason(scan, run) / 2;
  }, 0);
}

/** More points than a reader takes in, none of which says why. They weigh less, the more the rest explains. */
export const longList: Measure = (scan, { items }) => {
  const bare = bareItems(scan);
  if (bare.length < Number(items)) return [];
  const size = bare.length / (1 + explanationIn(scan));
  return size > 1 ? [{ ...spanOf(scan, bare[0]), detail: String(bare.length), size }] : [];
};

/** Labels or headings that each stand over a list, as in a report. */
export const labelledLists: Measure = (scan, { lists }) => {
  const bare = new Set(bareItems(scan));
  const labels = scan.blocks.filter((run, index) =>
    bare.has(scan.blocks[index + 1]) && !givesReason(scan, run) &&
    (run.block.role === "heading" ||
      (run.block.role === "paragraph" && wordCount(scan, run) <= LABEL_WORDS &&
        scan.tokens.word(run.to - 1) !== "."))
  );
  const size = labels.length - Number(lists) + 1;
  return size > 0 ? [{ ...spanOf(scan, labels[0]), detail: String(labels.length), size }] : [];
};

/** The subjects in a squash merge that were notes to the author, or that stand there twice. */
export const squashedNotes: Measure = (scan) => {
  const seen = new Set<string>();
  return scan.blocks.filter((run) => run.block.role === "item" && isSquashedSubject(scan, run)).filter(
    (run) => {
      const { start, end } = run.block;
      const subject = scan.text.slice(start, Math.min(end, start + 200)).toLowerCase().replace(
        /^\w+(?:\(.*?\))?: /,
        "",
      );
      return seen.size === seen.add(subject).size || NOTE_TO_SELF.test(subject.trim());
    },
  ).map((run) => spanOf(scan, run));
};

/** A squash merge's whole list of subjects. It is marked on its first note, and each note counts twice. */
export const squashedLog: Measure = (scan, { commits }, circumstances) => {
  const subjects = scan.blocks.filter(({ block }) =>
    block.role === "item" && scan.text.startsWith("\n\n* ", block.start - 4)
  );
  if (subjects.length < Math.max(1, Number(commits)) || !isHostMerge(scan.text)) return [];
  const notes = squashedNotes(scan, {}, circumstances);
  const size = subjects.length + notes.length - Number(commits) + 1;
  return [{ ...notes[0] ?? spanOf(scan, subjects[0]), detail: String(subjects.length), size }];
};

/** Asides in brackets, but not one that gives a reason. */
export const asides: Measure = (scan) =>
  [...scan.text.matchAll(/(?<= )\([a-z][^()]{8,200}\)/g)].flatMap(({ 0: aside, index: start }) => {
    const end = start + aside.length;
    const sentence = runAt(scan, scan.sentences, start);
    if (!sentence || sentence.block.role === "subject" || scan.layout.zones[start] !== Zone.Text) return [];
    const from = Math.max(sentence.from, scan.tokens.indexAt(start) - REASON_REACH);
    const to = Math.min(sentence.to, scan.tokens.indexAt(end - 1) + REASON_REACH);
    return givesReason(scan, { from, to }) ? [] : [{ start, end }];
  });

/** Each file that the body names outside a reason, once. Where the change is known, only its own files count. */
export const fileNames: Measure = (scan, _options, { change }) => {
  const changed = change?.length ? namesIn(change) : undefined;
  const body = scan.sentences.filter((run) =>
    run.block.role !== "subject" && run.from < MOST_TOKENS && !givesReason(scan, run)
  )
    .flatMap(({ from, to }) => scan.tokens.slice(from, Math.min(to, MOST_TOKENS)));
  const named = body.filter(({ type }) => type === Type.Name || type === Type.Code)
    .map(({ start, end }) => ({
      start,
      end,
      name: scan.text.slice(start, Math.min(end, start + 200)).replaceAll("`", ""),
    }))
    .filter(({ name }) => FILE_NAME.test(name) && !/^[A-Z][a-z]+\.js$|\s/.test(name))
    .filter(({ name }) => changed?.has(nameOf(name)) ?? true);
  return [...new Map(named.reverse().map(({ name, ...span }) => [name, span])).values()];
};

/** A pull request's number is added by the host, and does not count. */
export const longSubject: Measure = (scan, { maxLength }) => {
  const [run] = scan.blocks;
  if (run?.block.role !== "subject") return [];
  const line = scan.text.slice(scan.text.lastIndexOf("\n", run.block.start) + 1, run.block.end);
  const { length } = line.trimEnd().replace(/ \(#\d{1,9}\)$/, "");
  return length > Number(maxLength) ? [{ ...spanOf(scan, run), detail: String(length) }] : [];
};

/** The finding stands on the subject, since any one sentence of the body may be the reason. */
export const longBody: Measure = (scan, { maxWords }) => {
  const words = scan.blocks.reduce(
    (sum, run) => sum - (isFromHost(scan, run) ? wordCount(scan, run) : 0),
    scan.words,
  );
  if (words <= Number(maxWords)) return [];
  const size = Math.floor(2 * words / Math.max(1, Number(maxWords))) - 1;
  return [{ ...spanOf(scan, scan.sentences[0]), detail: String(words), size }];
};
