// Tells plans and reports from manuals by their outline, since their file names follow no convention.
import { type Page, wordsOf } from "../../engine/claims/page.ts";
import type { Span } from "../../engine/types.ts";

const STEP =
  /^(?:phase|week|sprint|milestone|wave|task|story|issue|fix|finding|gap) #?\d|^[a-z]{1,2}-?\d{1,3} ?[:-]/;
const WORK_LIST =
  /^(?:(?:new|modified|changed|created|updated|deleted|affected) files|(?:\w+ ){0,2}(?:files?|components?|features?|tests?|changes|issues|fixes|work|tasks) (?:created|modified|changed|added|updated|removed|deleted|implemented|made|fixed|applied|completed|to (?:create|modify|change|update|delete))|what (?:was|we|i) \w+|completed)\b/;
const PROPOSAL = /^propos(?:ed|al)\b|\b(?:alternatives|options) considered\b/;
const SCHEDULE =
  /^implementation (?:plan|status|summary|phases|steps|roadmap|checklist|order|timeline|tasks|strategy)\b/;

/** The parts of a paper on one piece of work. A manual may have one of them, but seldom two. */
const PARTS = [
  STEP,
  WORK_LIST,
  PROPOSAL,
  SCHEDULE,
  /\b(?:(?:acceptance|success) (?:criteria|metrics)|definition of done|deliverables)\b/,
  /\bexecutive summary\b|^summary$/,
  /^(?:the )?problems?(?: statement| summary| description)?$|^root causes?\b/,
  /^(?:risks?\b|open questions|non-goals|out of scope|timeline|(?:estimated )?effort)/,
  /^(?:(?:key )?(?:findings|recommendations)|conclusions?|lessons learned)$/,
  /^(?:test|testing|verification|validation) results\b|^before\W+(?:\w+ )?after\b/,
];
/** The noun that ends a title, or its first half, says what the page is. */
const PAPER_TITLE =
  /\b(?:plan|report|summary|analysis|audit|assessment|review|proposal|blueprint|investigation|exploration|findings|implementation|checklist|completed?|results|fix(?:es)?|improvements|specification|design|tasks|issues|notes) ?(?:$|[:(–—]|- )|#\d/;
const MANUAL_TITLE = /\b(?:guide|guidelines|reference|manual|tutorial|how to|troubleshooting|runbook)\b/;
const TICKED = /^[ \t]{0,20}[-*] \[x\]/gim;
/** A list item that starts by telling what was done. */
const LOG_ENTRY =
  /^[\s>]*(?:[-*+]|\d+\.) +\W{0,6}(?:Added|Created|Updated|Modified|Fixed|Implemented|Refactored|Extracted|Migrated)\b(?!\W{0,2}\b(?:by|in|at|when|on)\b)/;

/** Without its number, emoji and case. */
function plain(heading: string): string {
  return heading.toLowerCase().replace(/\s+/g, " ").replace(/^[^a-z]+/, "").replace(/[^a-z\d)]{1,20}$/, "");
}

/** How many signs of a plan or report a page's outline has. A title that calls it a manual cancels one. */
export function paperSigns({ layout, text }: Page): number {
  const headings = layout.blocks.filter(({ role }) => role === "heading")
    .map((block) => plain(wordsOf(layout, block)));
  const [title = ""] = headings;
  const signs = [
    ...PARTS.map((part) => headings.some((heading) => part.test(heading))),
    PAPER_TITLE.test(title),
    (text.match(TICKED)?.length ?? 0) >= 3,
  ];
  return signs.filter(Boolean).length - Number(MANUAL_TITLE.test(title));
}

/** Whether a place, on a page of any kind, lists work that was done or is to be done. */
export function isInWorkLog(page: Page, { start }: Span): boolean {
  const line = page.text.slice(page.text.lastIndexOf("\n", start) + 1, start);
  return LOG_ENTRY.test(line) ||
    page.headingsAt(start).slice(1).some((heading) =>
      [WORK_LIST, PROPOSAL, SCHEDULE].some((part) => part.test(plain(heading)))
    );
}
