import { checkpoint } from "../../meter.ts";
import { Flag, Type } from "../../text/token_list.ts";
import type { Run } from "../../text/tokens.ts";
import { type Hit, type Measure, type Scan, spanOf, wordCount } from "../scan.ts";
import { listings } from "./listings.ts";
import { COMMANDS, EDIT_VERBS, SENTENCE_WORDS, stem } from "./words.ts";

const SCRAP_WORDS = 10;
const LABEL_WORDS = 6;
const NAME_WORDS = 3;
const SPECIFIC_SCRAP = 0.35;
/** How many scraps make one fault in the score. */
const SCRAPS_A_FAULT = 4;

/**
 * How empty an item is: 1 for a few words that make no sentence, and less if they are a step
 * or hold a name, a number or a label. It is 0 for a sentence, for a name in capitals, and an entry that holds code or a link.
 */
function emptiness(scan: Scan, run: Run): number {
  if (run.block.role !== "item" || run.to - run.from > 2 * SCRAP_WORDS) return 0;
  const words = wordCount(scan, run);
  if (words < 2 || words > SCRAP_WORDS || /^[.?!;,:]$/.test(scan.tokens.word(run.to - 1))) return 0;
  const { tokens, text } = scan;
  let isName = words <= NAME_WORDS, isSpecific = false;
  for (let at = run.from; at < run.to; at++) {
    const { word, type } = tokens.terms[tokens.termIndex(at)];
    const isReference = (tokens.flags(at) & Flag.Linked) > 0 || (type >= Type.Code && type <= Type.Url);
    if (isReference || SENTENCE_WORDS.has(word)) return 0;
    isName &&= !/[a-z]/.test(text[tokens.start(at)]);
    isSpecific ||= type === Type.Name || type === Type.Number || word === ":";
  }
  if (isName) return 0;
  if (isSpecific) return SPECIFIC_SCRAP;
  const first = tokens.word(run.from);
  const isStep = run.block.ordered || COMMANDS.has(first) ||
    (EDIT_VERBS.has(stem(first)) && !/(?:ed|ing)$/.test(first));
  return isStep ? SPECIFIC_SCRAP : 1;
}

/** Headings, labels and short items carry an outline on. A sentence, a table or a longer item ends it. */
function continues(scan: Scan, run: Run): boolean {
  const { role } = run.block;
  if (role === "heading") return true;
  return role !== "cell" && scan.tokens.word(run.to - 1) !== "." &&
    wordCount(scan, run) <= (role === "item" ? SCRAP_WORDS : LABEL_WORDS);
}

interface Scrap {
  run: Run;
  empty: number;
}

function sum(scraps: Scrap[]): number {
  return scraps.reduce((total, { empty }) => total + empty, 0);
}

/** A stretch is marked at the head of its emptiest list, and sized by all of it. */
function hitFor(scan: Scan, stretch: Scrap[]): Hit {
  const [{ run }] = [...Map.groupBy(stretch, ({ run }) => run.block.list).values()]
    .map((list) => ({ list, total: sum(list) })).reduce((a, b) => b.total > a.total ? b : a).list;
  return { ...spanOf(scan, run), detail: String(stretch.length), size: sum(stretch) / SCRAPS_A_FAULT };
}

/** Stretches of scraps that no sentence or sample interrupts. */
export const outlineStretches: Measure = (scan, { scraps }) => {
  const { fences } = scan.layout;
  const listed = listings(scan);
  const hits: Hit[] = [];
  let stretch: Scrap[] = [];
  const close = (): void => {
    if (stretch.length >= Math.max(1, Number(scraps))) hits.push(hitFor(scan, stretch));
    stretch = [];
  };
  let fence = 0;
  for (const run of scan.blocks) {
    checkpoint();
    for (; fences[fence]?.start < run.block.start; fence++) close();
    const empty = listed.has(run) ? 0 : emptiness(scan, run);
    if (empty > 0) stretch.push({ run, empty });
    else if (stretch.length > 0 && !continues(scan, run)) close();
  }
  close();
  return hits;
};
