import { cached, once } from "../data/cached.ts";
import { checkpoint } from "../meter.ts";
import { BUILTIN } from "../rules/builtin.ts";
import type { Span } from "../types.ts";
import { splitFlags } from "./pattern_source.ts";
import type { Scan } from "./scan.ts";

const prepared = cached((source) => {
  const { body, ignoresCase } = splitFlags(source);
  return {
    ignoresCase,
    needles: BUILTIN.needles[source] ?? [""],
    pattern: once(() => new RegExp(body, ignoresCase ? "gmi" : "gm")),
  };
});

/** The matches of one of our own patterns. Most texts lack its needles, and then it is neither compiled nor run. */
export function builtinMatches(source: string, scan: Scan): Span[] {
  const { ignoresCase, needles, pattern } = prepared(source);
  const haystack = ignoresCase ? scan.lowerCase() : scan.text;
  if (!needles.some((needle) => haystack.includes(needle))) return [];
  const spans: Span[] = [];
  for (const { index, 0: found } of scan.text.matchAll(pattern())) {
    checkpoint();
    spans.push({ start: index, end: index + found.length });
  }
  return spans;
}
