import type { Matcher } from "./schema.ts";

export function matchersOf(rule: Matcher & { also?: Matcher[] }): Matcher[] {
  return [rule, ...rule.also ?? []];
}

/** Every phrase of a rule, its conditions included. */
export function phrasesOf(rule: Matcher & { also?: Matcher[] }): string[] {
  const sources: string[] = [];
  for (const { phrases = [], swap = {}, suggest = {}, requires = {}, unless = {} } of matchersOf(rule)) {
    for (
      const list of [
        phrases,
        Object.keys(swap),
        Object.keys(suggest),
        ...Object.values(requires),
        ...Object.values(unless),
      ]
    ) {
      for (const source of list as string[]) sources.push(source);
    }
  }
  return sources;
}
