// Reads the marks by which a writer takes a passage out of the present: a line through it, a date, a label, a column.
import { isWithin, matchesIn, type Page } from "../../engine/claims/page.ts";
import { weaklyCached } from "../../engine/data/cached.ts";
import { Zone } from "../../engine/readers/layout.ts";
import type { Span } from "../../engine/types.ts";

/** It ends with its paragraph at the latest. */
const STRUCK =
  /(?<!~)~~(?![\s~])(?:[^\n]|\n(?!\s*\n)){1,2000}?~~|<(del|s|strike)>(?:[^\n]|\n(?!\s*\n)){1,2000}?<\/\1>/g;
const MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}\\.?";
const DATE = `\\b(?:20\\d\\d-\\d\\d-\\d\\d|${MONTH} \\d\\d?, 20\\d\\d|\\d\\d? ${MONTH} 20\\d\\d)\\b`;
const DATED_HEADING = new RegExp(DATE);
/** A ticked box, or an item or row that starts with its date. */
const ENTRY = new RegExp(`^[\\s>]*(?:(?:[-*+]|\\d+\\.) +\\[[xX]\\]|(?:[-*+|]|\\d+\\.) *[*_[(]{0,3}${DATE})`);
const OPEN_TASK = /^[\s>]*(?:[-*+]|\d+\.) +\[ \]/;

const LATER =
  "planned|upcoming|forthcoming|future|coming(?: soon| later)?|to-?do|tb[ad]|wip|in progress|not (?:yet|started)|to (?:come|be [a-z]+(?:ed|en))";
/** The word opens the heading, or is a label on it. */
const LATER_HEADING = new RegExp(`(?:^\\P{L}*|[(:–—-] ?)(?:${LATER})\\b`, "iu");
/** A label stands apart from the sentence: in brackets, in a cell, or after a dash or colon. */
const LATER_LABEL = new RegExp(
  `[([][^\\p{L}()[\\]]{0,6}(?:${LATER})\\b|(?:^|[|:–—]| - )[^\\p{L}|]{0,8}(?:${LATER})[^\\p{L}|:]{0,8}(?:$|[|:])|\\bcoming soon\\b`,
  "iu",
);
const LINK_OR_CODE = /\[[^\]]{0,300}\]\([^)]{0,500}\)|`[^`]*`/g;

const EXAMPLE_COLUMN = /^(?:\w+ )?(?:example|sample)s?\b/i;
const PAST_COLUMN = /^(?:before|old|previous|former|original|removed|deleted|legacy|deprecated|was)\b/i;

/** How many characters of a line or table are read. */
const REACH = 4000;

/** What stands before and after an offset on its line. */
function lineAround({ text }: Page, offset: number): [string, string] {
  const before = text.slice(Math.max(0, offset - REACH), offset);
  return [before.slice(before.lastIndexOf("\n") + 1), text.slice(offset, offset + REACH).split("\n", 1)[0]];
}

const struckSpans = weaklyCached(({ text, layout }: Page): Span[] =>
  [...matchesIn({ start: 0, text }, STRUCK)].filter(({ start }) => layout.zones[start] !== Zone.Mention)
);

export function isStruckOut(page: Page, { start }: Span): boolean {
  return isWithin(struckSpans(page), start);
}

/** Whether a place is in an entry that is ticked off or dated, and so tells of its own day. */
export function isInLog(page: Page, { start }: Span): boolean {
  return ENTRY.test(lineAround(page, start)[0]) ||
    page.headingsAt(start).slice(1).some((heading) => DATED_HEADING.test(heading));
}

export function isOpenTask(page: Page, { start }: Span): boolean {
  return OPEN_TASK.test(lineAround(page, start)[0]);
}

/** Whether a line, or the heading or lead of its list or table, says that the thing is yet to come. */
export function isPlanned(page: Page, { start }: Span): boolean {
  if (LATER_LABEL.test(lineAround(page, start).join("").replace(LINK_OR_CODE, "link"))) return true;
  // A paragraph under such a heading mostly sends the reader to where the plans are kept.
  const isListed = ["item", "cell"].includes(page.blockAt(start)?.role ?? "");
  return isListed &&
    [page.headingsAt(start).at(-1), page.leadAt(start)?.text].some((title) =>
      LATER_HEADING.test(title ?? "")
    );
}

/** The title of the column that holds a place, in a table with bars. */
function columnOf(page: Page, { start }: Span): string {
  if (page.blockAt(start)?.role !== "cell") return "";
  const cells = (row: string): string[] => row.replace(/^\s*\|/, "").split(/(?<!\\)\|/);
  const rows = page.text.slice(Math.max(0, start - REACH), start).split("\n");
  const rule = rows.findLastIndex((row) => /^[\s|:-]*$/.test(row));
  if (rule < 1 || !rows[rule].includes("-")) return "";
  return cells(rows[rule - 1])[cells(rows.at(-1)!).length - 1]?.replace(/^\P{L}+/u, "") ?? "";
}

export function isInExampleColumn(page: Page, span: Span): boolean {
  return EXAMPLE_COLUMN.test(columnOf(page, span));
}

export function isInPastColumn(page: Page, span: Span): boolean {
  return PAST_COLUMN.test(columnOf(page, span));
}
