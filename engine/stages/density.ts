import type { Habit, Scale } from "../rules/builtin_data.ts";

/** The most that a habit carries if its rule is enough alone. It can raise a warning then, but never a block. */
const CAP_ALONE = 1.2;

/**
 * How strongly `count` hits show in a text of `words` words. The prior keeps one hit in a short text
 * from looking like a high rate, and the logarithm makes the tenth hit count less than the first.
 */
export function strength(count: number, words: number, { prior, unit }: Scale): number {
  return Math.log2(1 + count * unit / (words + prior));
}

/** One hit is never enough: any phrase or heading has an innocent use. */
export function capOf({ enough }: Habit, rule: string, count: number, { cap }: Scale): number {
  return enough.includes(rule) && count > 1 ? CAP_ALONE : cap;
}

/** What a habit adds to the score, and the one of its rules that this comes from. */
export interface Share {
  habit: Habit;
  rule: string;
  share: number;
}

export interface Density {
  /** 0 to 100. A total share of 1 gives 50, and each further 1 halves the distance to 100. */
  score: number;
  /** The largest first. */
  shares: Share[];
}

function byShare(a: Share, b: Share): number {
  return b.share - a.share;
}

/** One habit often trips several rules, so only the strongest of them counts. */
export function density(counts: Map<string, number>, words: number, scale: Scale, habits: Habit[]): Density {
  const shares = habits.filter(({ rules }) => rules.some((rule) => counts.has(rule))).map((habit) =>
    habit.rules.map((rule): Share => {
      const count = counts.get(rule) ?? 0;
      const share = (scale.weights[rule] ?? 0) * strength(count, words, scale);
      return { habit, rule, share: Math.min(capOf(habit, rule, count, scale), share) };
    }).sort(byShare)[0]
  ).filter(({ share }) => share > 0).sort(byShare);
  const total = shares.reduce((sum, { share }) => sum + share, 0);
  return { score: Math.floor(100 * (1 - 2 ** -total)), shares };
}
