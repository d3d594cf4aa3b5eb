import type { ActiveRule } from "../match/rule_set.ts";
import type { Options } from "../match/scan.ts";
import { BUILTIN } from "../rules/builtin.ts";
import type { Rule } from "../rules/schema.ts";
import { type Level, type Profile, RANK, type TextKind } from "../types.ts";
import type { Settings } from "./config.ts";
import { selectorsOf } from "./selector.ts";
import { voiceSettings } from "./voice.ts";

/** One step of the policy: a config file, one of its overrides, or the flags. */
export interface Layer extends Settings {
  /** Without it, the layer holds for every file. */
  matches?: (path: string) => boolean | undefined;
  ignores?: (path: string) => boolean | undefined;
  kind?: TextKind;
  locked?: string[] | null;
}

export function profileOf(layers: Layer[]): Profile {
  return layers.findLast(({ profile }) => profile)?.profile ?? "standard";
}

function setting(rule: Rule, kind: TextKind, layers: Layer[]): { level: Level; options: Options } {
  const profile = profileOf(layers);
  const ceiling = profile === "strict" ? undefined : rule.atMost?.[kind];
  let level = ceiling && RANK[ceiling] < RANK[rule.severity[profile]] ? ceiling : rule.severity[profile];
  let options = rule.id === "tell/density" ? { ...BUILTIN.profiles[profile].density } : rule.options ?? {};
  if (rule.id === "policy/max-warnings") {
    const limit = layers.findLast(({ maxWarnings }) => maxWarnings !== undefined)?.maxWarnings;
    options = { limit: limit ?? BUILTIN.profiles[profile].maxWarnings };
  }
  if (rule.id.startsWith("weak/")) options = { hidden: profile === "light" ? "warn" : "block" };
  const voiced = kind === "prose" ? layers.findLast(({ voice }) => voice) : undefined;
  for (const layer of layers) {
    const { preset, rules } = layer;
    if (!preset && !rules && layer !== voiced) continue;
    for (
      const table of [
        preset && BUILTIN.presets[preset],
        layer === voiced ? voiceSettings(layer.voice!) : undefined,
        rules,
      ]
    ) {
      for (const selector of table ? selectorsOf(rule) : []) {
        const value = table![selector];
        // A severity that the user chose holds for a hidden weakening too.
        const chosen = typeof value === "string" ? value : value?.severity;
        if (chosen && options.hidden) options = { hidden: chosen };
        if (typeof value === "string") level = value;
        else if (value) [level, options] = [value.severity ?? level, { ...options, ...value.options }];
      }
    }
  }
  return { level, options };
}

/** Whether a layer locks a rule. Locking the density locks the tells that feed it. */
export function locks({ locked }: Layer, rule: Rule): boolean {
  if (!locked) return false;
  if (selectorsOf(rule).some((selector) => locked.includes(selector))) return true;
  return locked.includes("tell/density") &&
    Object.values(BUILTIN.scales).some(({ weights }) => rule.id in weights);
}

/**
 * The rules in force under `layers`. A locked rule keeps at least the severity, and exactly the options,
 * that it had in the layer that locked it. If the file is ignored from layer `ignoredAt` on, only rules
 * that were locked before then are left.
 */
export function activeRules(
  rules: Rule[],
  kind: TextKind,
  layers: Layer[],
  ignoredAt?: number,
): ActiveRule[] {
  return rules.flatMap((rule) => {
    let { level, options } = setting(rule, kind, layers);
    let locked = false;
    for (let i = (ignoredAt ?? layers.length) - 1; i >= 0; i--) {
      if (!locks(layers[i], rule)) continue;
      const floor = setting(rule, kind, layers.slice(0, i + 1));
      if (floor.level === "off") continue;
      [level, options, locked] = [RANK[floor.level] > RANK[level] ? floor.level : level, floor.options, true];
    }
    return level === "off" || (ignoredAt !== undefined && !locked)
      ? []
      : [{ rule, severity: level, options, locked }];
  });
}
