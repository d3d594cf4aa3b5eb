import { once } from "../data/cached.ts";
import { checkpoint } from "../meter.ts";
import { BUILTIN } from "../rules/builtin.ts";
import type { Span } from "../types.ts";
import { type Needle, needleSearch } from "./needle_search.ts";
import { splitFlags } from "./pattern_source.ts";

/** For one text, gives the matches of a pattern. */
export type PatternSearch = (text: string) => (source: string) => Span[];

function prepare(source: string): { needles: Needle[]; pattern(): RegExp } {
  const { body, ignoresCase } = splitFlags(source);
  return {
    needles: (BUILTIN.needles[source] ?? [""]).map((text) => ({ text, ignoresCase })),
    pattern: once(() => new RegExp(body, ignoresCase ? "gmi" : "gm")),
  };
}

/** Searches for our own patterns. Most texts lack a pattern's needles, and then it is neither compiled nor run. */
export function builtinPatternSearch(sources: string[]): PatternSearch {
  const prepared = new Map(sources.map((source) => [source, prepare(source)]));
  const search = needleSearch([...prepared.values()].flatMap(({ needles }) => needles));
  return (text) => {
    const has = search(text);
    return (source) => {
      const { needles, pattern } = prepared.get(source)!;
      if (!needles.some(has)) return [];
      return Array.from(text.matchAll(pattern()), ({ index, 0: found }) => {
        checkpoint();
        return { start: index, end: index + found.length };
      });
    };
  };
}
