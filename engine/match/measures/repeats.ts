import { checkpoint } from "../../meter.ts";
import { lastAtOrBefore } from "../../text/lines.ts";
import { Type } from "../../text/token_list.ts";
import type { Run } from "../../text/tokens.ts";
import type { Span } from "../../types.ts";
import { type Hit, type Measure, type Scan, spanOf } from "../scan.ts";
import { MINOR_WORDS, stem } from "./words.ts";

/** A heading and what stands under it. */
interface Section extends Span {
  runs: Run[];
  names?: Set<string>;
}

function sectionsOf({ blocks, text }: Scan): Section[] {
  const sections: Section[] = [];
  for (const run of blocks) {
    if (run.block.role === "heading") {
      if (sections.length > 0) sections.at(-1)!.end = run.block.start;
      sections.push({ start: run.block.start, end: text.length, runs: [] });
    }
    if (run.block.role !== "cell") sections.at(-1)?.runs.push(run);
  }
  return sections;
}

/** Gives each two words in a row of a section that carry meaning, as one number. */
function pairReader({ tokens }: Scan): (section: Section) => Set<number> {
  const numbers = new Map<string, number>();
  const stems = tokens.terms.map(({ word, type }) => {
    if (type !== Type.Word || MINOR_WORDS.has(word)) return 0;
    const root = stem(word);
    return numbers.get(root) ?? numbers.set(root, numbers.size + 1).size;
  });
  return ({ runs }) => {
    const pairs = new Set<number>();
    for (const { from, to } of runs.slice(1)) {
      checkpoint(1 + (to - from) / 4);
      for (let at = from, last = 0; at < to; at++) {
        const word = stems[tokens.termIndex(at)];
        if (word && last) pairs.add(last * (numbers.size + 1) + word);
        last = word || last;
      }
    }
    return pairs;
  };
}

/** A section's code and numbers, which are what a reference entry is about. */
function namesIn({ tokens, text, layout: { fences } }: Scan, { runs, start, end }: Section): Set<string> {
  const names = new Set<string>();
  let fence = lastAtOrBefore(fences.length, (i) => fences[i].start, start - 1) + 1;
  for (; fences[fence]?.start < end; fence++) names.add(text.slice(fences[fence].start, fences[fence].end));
  for (const { from, to } of runs) {
    for (let at = from; at < to; at++) {
      const type = tokens.type(at);
      if (type >= Type.Name && type <= Type.Code) names.add(text.slice(tokens.start(at), tokens.end(at)));
    }
  }
  return names;
}

/**
 * A section most of whose wording an earlier one has. Entries of a reference are alike on purpose, so one that
 * brings a name, number or sample of its own is no repeat.
 */
export const repeatedSection: Measure = (scan, { minWords, percent }) => {
  const sections = sectionsOf(scan);
  if (sections.length < 2 || scan.words < Number(minWords)) return [];
  const pairsOf = pairReader(scan);
  const firstIn = new Map<number, Section>();
  const hits: Hit[] = [];
  for (const section of sections) {
    const pairs = pairsOf(section);
    const shared = new Map<Section, number>();
    for (const pair of pairs) {
      const earlier = firstIn.get(pair);
      if (earlier) shared.set(earlier, (shared.get(earlier) ?? 0) + 1);
      else firstIn.set(pair, section);
    }
    if (pairs.size < Number(minWords)) continue;
    const [source] = [...shared].find(([, count]) => 100 * count >= Number(percent) * pairs.size) ?? [];
    if (!source) continue;
    const known = source.names ??= namesIn(scan, source);
    if ([...namesIn(scan, section)].some((name) => !known.has(name))) continue;
    const title = spanOf(scan, source.runs[0]);
    hits.push({
      ...spanOf(scan, section.runs[0]),
      detail: scan.text.slice(title.start, title.end).slice(0, 60),
    });
  }
  return hits;
};
