import type { Located } from "../located.ts";
import type { Scale } from "../rules/builtin_data.ts";
import type { Faults, Share } from "./density.ts";

/** A second habit is named only if it weighs this much of the first, and its hint is trusted this far. */
const SECOND = { share: 0.5, trust: 0.65 };

/** The habits that have a telling place, each with the rule that marks it. Light ones do not stand in for the rest. */
function placed(shares: Share[], { counts }: Faults): Share[] {
  const found = shares.flatMap((entry) => {
    const rule = (entry.habit.shownBy ?? [entry.rule]).find((rule) => counts.has(rule));
    return rule ? [{ ...entry, rule }] : [];
  });
  return found.some(({ share }) => share >= SECOND.share * shares[0].share) ? found : shares;
}

/** The one or two habits that a warning names: those that weigh most, as far as their hints can be trusted. */
export function leadingShares(shares: Share[], faults: Faults, { trust }: Scale): Share[] {
  const worth = ({ rule, share }: Share): number => share * trust[rule];
  const [first, ...others] = placed(shares, faults).toSorted((a, b) => worth(b) - worth(a));
  const second = others.find(({ rule, share }) =>
    share >= SECOND.share * first.share && trust[rule] >= SECOND.trust
  );
  return second ? [first, second] : [first];
}

/** The largest finding of a rule. Among equals it is the first on the line where the most faults meet. */
export function worstPlace(rule: string, located: Located[], { weights }: Scale): Located {
  const size = ({ origin }: Located): number => origin?.size ?? 1;
  const own = located.filter(({ finding }) => finding.rule === rule);
  const most = own.reduce((most, entry) => Math.max(most, size(entry)), 0);
  const largest = own.filter((entry) => size(entry) === most);
  if (largest.length === 1) return largest[0];
  const crowds = new Map(largest.map(({ finding }) => [finding.line, 0]));
  for (const { finding: { rule, line } } of located) {
    const crowd = crowds.get(line);
    if (crowd !== undefined) crowds.set(line, crowd + (weights[rule] ?? 0));
  }
  const crowd = ({ finding }: Located): number => crowds.get(finding.line)!;
  return largest.reduce((worst, next) => crowd(next) > crowd(worst) ? next : worst);
}
