import { weaklyCached } from "../../data/cached.ts";
import type { Run } from "../../text/tokens.ts";
import type { Scan } from "../scan.ts";

/** Headings under which a bare list is the right form: what a release changed, and what one needs or ticks off. */
const LISTING =
  /^\W*(?:v(?:ersion )?\d|\d+\.\d+\.\d|\d+\.\d+\W*(?:$|\d)|\d{4}-\d\d|unreleased|(?:added|changed|deprecated|removed|fixed|(?:bug ?)?fixes)\W*$)|\b(?:change ?log|release notes|release history|what's new|requirements|prerequisites|dependencies|checklist|criteria|definition of done|contents|agenda|attendees|authors|contributors|maintainers|credits|ingredients|supported)\b/i;
const LONGEST_TITLE = 120;

/** The box before an item, if it has one. */
export function tickBox({ text }: Scan, { block: { role, start } }: Run): "ticked" | "empty" | undefined {
  const mark = role === "item" ? /\[([ xX])\]\s$/.exec(text.slice(start - 4, start))?.[1] : undefined;
  return mark === undefined ? undefined : mark === " " ? "empty" : "ticked";
}

/** The blocks that stand under such a heading, and the items that are tick boxes. */
export const listings = weaklyCached((scan: Scan): Set<Run> => {
  const { blocks, text } = scan;
  const found = new Set<Run>();
  let level: number | undefined;
  for (const run of blocks) {
    const { role, start, end, level: own = 1 } = run.block;
    if (role === "heading" && (level === undefined || own <= level)) {
      const title = text.slice(start, Math.min(end, start + LONGEST_TITLE));
      // A title such as "Requirements for the cache" does not make a listing of the whole document.
      const isListing = LISTING.test(title) && (own > 1 || /change|release|new\b|^\W*v?\d/i.test(title));
      level = isListing ? own : undefined;
    }
    if (level !== undefined || tickBox(scan, run)) found.add(run);
  }
  return found;
});
