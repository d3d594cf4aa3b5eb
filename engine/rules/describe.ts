import rates from "../../rules/rates.json" with { type: "json" };
import { oneOf } from "../data/one_of.ts";
import type { Options } from "../match/scan.ts";
import type { Policy } from "../policy/policy.ts";
import type { Level, Profile, TextKind } from "../types.ts";
import { matchersOf } from "./matchers.ts";
import type { Example, Rule } from "./schema.ts";

/** For each kind, the percentage of bad and of good texts in which a rule finds something. */
export type Rates = Partial<Record<TextKind, { bad: number; good: number }>>;

export interface RuleSummary {
  id: string;
  group?: string;
  /** Under the policy that it was described for. */
  severity: Level;
  profiles: Record<Profile, Level>;
  kinds: TextKind[];
  message: string;
  reason?: string;
  fixable: boolean;
}

export interface RuleDetails extends RuleSummary {
  atMost?: Partial<Record<TextKind, Level>>;
  options?: Options;
  examples: { match: string[]; no_match: string[] };
  rates: Rates;
}

export function summarizeRule(rule: Rule, policy: Policy): RuleSummary {
  const { id, group, kinds, message, severity } = rule;
  return {
    id,
    group,
    severity: policy.forPath().active(kinds[0]).find((active) => active.rule === rule)?.severity ?? "off",
    profiles: severity,
    kinds,
    message: message.replace("{detail}", "…"),
    reason: rule.reason,
    fixable: matchersOf(rule).some(({ swap }) => swap) || id === "style/preferred-term",
  };
}

/** Everything that is known about one rule. A mistyped id is an error with a suggestion. */
export function explainRule(id: string, policy: Policy): RuleDetails {
  oneOf("rule", id, policy.rules.map((rule) => rule.id));
  const rule = policy.rules.find((rule) => rule.id === id)!;
  const texts = (examples: Example[] = []): string[] =>
    examples.map((example) =>
      typeof example === "string"
        ? example
        : (example.before ? `${example.before.trimEnd()}\n→\n` : "") + example.text.trimEnd() +
          (example.times ? ` (×${example.times})` : "")
    );
  return {
    ...summarizeRule(rule, policy),
    atMost: rule.atMost,
    options: policy.forPath().active(rule.kinds[0]).find((active) => active.rule === rule)?.options ??
      rule.options,
    examples: { match: texts(rule.examples?.match), no_match: texts(rule.examples?.no_match) },
    rates: (rates as Record<string, Rates>)[id] ?? {},
  };
}

export function formatRates(measured: Rates): string {
  return Object.entries(measured).map(([kind, { bad, good }]) => `${kind} ${bad}% / ${good}%`).join(", ");
}

export function formatRule(
  { id, severity, profiles, atMost = {}, options = {}, examples, ...rule }: RuleDetails,
): string {
  const pairs = (table: object): string =>
    Object.entries(table).map(([key, value]) => `${key} ${value}`).join(", ");
  const facts = Object.entries({
    "Severity": `${severity} here (${pairs(profiles)})`,
    "At most": pairs(atMost),
    "Reads": rule.kinds.join(", "),
    "Group": rule.group && `${id.split("/")[0]}:${rule.group}`,
    "Options": pairs(options),
    "Fix": rule.fixable && "tellcheck fix mends the safe cases",
    "Found in bad / good texts": formatRates(rule.rates),
  }).flatMap(([name, value]) => value ? [`${name}: ${value}`] : []);
  const list = (title: string, texts: string[]): string | false =>
    texts.length > 0 &&
    `${title}\n${texts.map((text) => `  - ${text.trimEnd().replaceAll("\n", "\n    ")}`).join("\n")}`;
  const sections = [
    id,
    rule.message,
    rule.reason,
    facts.join("\n"),
    list("Matches", examples.match),
    list("Passes", examples.no_match),
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}
