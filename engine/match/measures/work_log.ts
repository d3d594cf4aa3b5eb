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

/** The signs of a log in a line: a deed at its start, a count of tests or files, a ticked box, a state at its end. */
function signsIn(scan: Scan, run: Run): number {
  const [{ tokens }, { from, to, block: { role } }] = [scan, run];
  const words: string[] = [];
  let [isSentence, tally, afterLabel, number] = [false, 0, 0, -Infinity];
  for (let at = from; at < Math.min(to, from + REACH); at++) {
    const [word, type] = [tokens.word(at), tokens.type(at)];
    if (word === ":" && at - from <= LABEL_TOKENS) afterLabel ||= words.length;
    if (type === Type.Number) number = at;
    if (type === Type.Mark && word !== "+") number = -Infinity;
    if (type >= Type.Emoji) continue;
    isSentence ||= SENTENCE_WORDS.has(word);
    if (at - number <= 2) {
      tally = RESULTS.has(word) ? SIGNS.result : tally || +EFFORTS.has(word) * SIGNS.effort;
    }
    words.push(word);
  }
  const last = words.at(-1) ?? "";
  // "Created: Monday" and "Added in 2.1" are fields, and no deeds.
  const isField = (afterLabel > 0 && afterLabel <= 2) || words[1] === "in";
  const isDeed = (role === "item" || role === "paragraph") && words.length > 2 &&
    ((DEEDS.has(words[0]) && !isField) || (afterLabel > 0 && DEEDS.has(words[afterLabel])));
  const isState = !isSentence && !tokens.at(to - 1).linked && to - from <= REACH && words.length > 1 &&
    (DEEDS.has(last) || STATES.has(last));
  return +isDeed * SIGNS.deed + tally + +isState * SIGNS.state +
    +(tickBox(scan, run) === "ticked") * SIGNS.tick;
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
  const entries = scan.blocks.flatMap((run) => {
    checkpoint(2);
    if (listed.has(run) && tickBox(scan, run) !== "ticked") return [];
    const own = signsIn(scan, run);
    const isDated = (own > 0 || isReport) && MOMENT.test(opening(scan, run));
    const signs = own + +isDated * SIGNS.moment + +(isReport && run === title) * SIGNS.title;
    return signs > 0 ? [{ ...spanOf(scan, run), size: isReport ? 2 * signs : signs }] : [];
  });
  // Ticks and counts of files alone are as often a table of what is supported.
  if (entries.every(({ size }) => size <= SIGNS.tick)) return [];
  return entries.map((entry) => ({ ...entry, detail: String(entries.length) }));
};
