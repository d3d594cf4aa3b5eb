import { cached } from "../data/cached.ts";
import { type ActiveRule, compileRules, type RuleSet } from "../match/rule_set.ts";
import type { TextKind } from "../types.ts";

/** The policy as it holds for one path. */
export interface FilePolicy {
  /** Set when an override routes the path to a kind. */
  kind?: TextKind;
  ignored: boolean;
  active(kind: TextKind): ActiveRule[];
  /** The compiled rules. For the code fences of a reply, they are the stub/ rules at a reply's severities. */
  rules(kind: TextKind | "fence"): RuleSet;
}

/** Works out and compiles the rules of each kind once, when they are first asked for. */
export function filePolicyOf(
  about: Pick<FilePolicy, "kind" | "ignored">,
  rulesOf: (kind: TextKind) => ActiveRule[],
): FilePolicy {
  const active = cached(rulesOf);
  const rules = cached((kind: TextKind | "fence") =>
    kind === "fence"
      ? compileRules(active("reply").filter(({ rule }) => rule.id.startsWith("stub/")), "code")
      : compileRules(active(kind), kind)
  );
  return { ...about, active, rules };
}
