import { checkpoint } from "../../meter.ts";
import { Type } from "../../text/token_list.ts";
import type { Run } from "../../text/tokens.ts";
import { type Measure, type Scan, spanOf } from "../scan.ts";
import { listings, tickBox } from "./listings.ts";
import { SENTENCE_WORDS, wordSet } from "./words.ts";

/** What someone did. With no subject before it, each is an entry in a log. */
const DEEDS = wordSet(
  "added fixed updated removed created implemented replaced changed modified verified tested confirmed moved " +
    "refactored enhanced ran checked completed resolved reviewed built found identified validated documented " +
    "merged deployed improved integrated wrote",
);
const STATES = wordSet("complete done pass passed passing pending working");
const RESULTS = wordSet("tests passed passing");
const EFFORTS = wordSet("files lines prs");
const REPORTS = wordSet(
  "summary report status complete completion fix fixes analysis audit review issues improvements results progress " +
    "findings retrospective log enhancements resolution verification plan refactoring implementation",
);
const RELEASE_NOTES = /change-?log|releas|announc|what'?s[ -]new|\bnews\b|history|upgrad|\bblog\b/i;
/** A date, a pull request or a commit's hash. */
const MOMENT =
  /(?<![\w/-])20\d\d-\d\d-\d\d(?![\w/-])|\bPR #?\d|\b(?=[a-f]{0,8}\d)(?=\d{0,8}[a-f])[\da-f]{7,9}\b/;
/** An entry shows what it is within this many tokens. */
const REACH = 24;
const LABEL_TOKENS = 6;
/** What each sign adds to a line's size. The plainest signs weigh most, so that the largest line is a true entry. */
const SIGNS = { deed: 0.7, result: 0.7, title: 0.5, tick: 0.4, state: 0.45, effort: 0.3, moment: 0.3 };

const Cue = { Deed: 1, State: 2, Result: 4, Effort: 8, Sentence: 16 } as const;

/** What each spelling is a cue of, so that a word is looked up once however often it occurs. */
function cuesOfTerms({ tokens }: Scan): Uint8Array {
  return Uint8Array.from(
    tokens.terms,
    ({ word }) =>
      +DEEDS.has(word) * Cue.Deed | +STATES.has(word) * Cue.State | +RESULTS.has(word) * Cue.Result |
      +EFFORTS.has(word) * Cue.Effort | +SENTENCE_WORDS.has(word) * Cue.Sentence,
  );
}

/** The signs of a log in a line: a deed at its start, a count of tests or files, and a state at its end. */
function signsIn({ tokens }: Scan, { from, to, block: { role } }: Run, cues: Uint8Array): number {
  let words = 0, tally = 0, afterLabel = 0, number = -Infinity, second = "";
  let firstCues = 0, labelledCues = 0, lastCues = 0, allCues = 0;
  for (let at = from; at < Math.min(to, from + REACH); at++) {
    const term = tokens.termIndex(at);
    const { word, type } = tokens.terms[term];
    if (type === Type.Number) number = at;
    if (type === Type.Mark && word !== "+") number = -Infinity;
    if (type === Type.Mark && word === ":" && at - from <= LABEL_TOKENS) afterLabel ||= words;
    if (type >= Type.Emoji) continue;
    lastCues = cues[term];
    allCues |= lastCues;
    if (at - number <= 2 && lastCues & Cue.Result) tally = SIGNS.result;
    if (at - number <= 2 && lastCues & Cue.Effort) tally ||= SIGNS.effort;
    if (words === 0) firstCues = lastCues;
    else if (words === afterLabel) labelledCues = lastCues;
    if (++words === 2) second = word;
  }
  // "Created: Monday" and "Added in 2.1" are fields, and no deeds.
  const isField = (afterLabel > 0 && afterLabel <= 2) || second === "in";
  const isDeed = (role === "item" || role === "paragraph") && words > 2 &&
    (((isField ? 0 : firstCues) | labelledCues) & Cue.Deed) > 0;
  const isState = (lastCues & (Cue.Deed | Cue.State)) > 0 && !(allCues & Cue.Sentence) &&
    to - from <= REACH && words > 1 && !tokens.at(to - 1).linked;
  return +isDeed * SIGNS.deed + tally + +isState * SIGNS.state;
}

function opening({ text }: Scan, { block: { start, end } }: Run): string {
  return text.slice(start, Math.min(end, start + 200));
}

/**
 * The lines that log work done. The kind of document decides what they are worth: nothing in release notes,
 * and more under the title of a report, where a date or a commit is an entry too.
 */
export const workLog: Measure = (scan, _options, { path = "" }) => {
  const title = scan.blocks[0]?.block.role === "heading" ? scan.blocks[0] : undefined;
  if (RELEASE_NOTES.test(path) || (title && RELEASE_NOTES.test(opening(scan, title)))) return [];
  const isReport = !!title && scan.tokens.some(title, ({ word }) => REPORTS.has(word));
  const listed = listings(scan);
  const cues = cuesOfTerms(scan);
  const entries: { run: Run; size: number }[] = [];
  for (const run of scan.blocks) {
    checkpoint(2);
    const isListed = listed.has(run);
    const isTicked = isListed && tickBox(scan, run) === "ticked";
    if (isListed && !isTicked) continue;
    const own = signsIn(scan, run, cues) + +isTicked * SIGNS.tick;
    const isDated = (own > 0 || isReport) && MOMENT.test(opening(scan, run));
    const signs = own + +isDated * SIGNS.moment + +(isReport && run === title) * SIGNS.title;
    if (signs > 0) entries.push({ run, size: isReport ? 2 * signs : signs });
  }
  // Ticks and counts of files alone are as often a table of what is supported.
  if (entries.every(({ size }) => size <= SIGNS.tick)) return [];
  const detail = String(entries.length);
  return entries.map(({ run, size }) => ({ size, detail, ...spanOf(scan, run) }));
};
