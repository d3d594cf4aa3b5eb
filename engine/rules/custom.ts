import * as z from "zod";
import { parseYaml } from "../data/parse_yaml.ts";
import { validate } from "../data/validate.ts";
import { TellcheckError, withContext } from "../error.ts";
import { LIMITS } from "../limits.ts";
import { parsePhrase, sizeOf } from "../match/phrase_syntax.ts";
import { compileLinear, linearMatches } from "./linear_pattern.ts";
import { matchersOf, phrasesOf } from "./matchers.ts";
import { examplesSchema, listsSchema, type Rule, ruleSchema } from "./schema.ts";

const shortSchema = z.strictObject({
  name: z.string().min(1).max(70),
  severity: z.preprocess(
    (value) => typeof value === "string" ? value.toLowerCase().replace(/^warning$/, "warn") : value,
    z.enum(["block", "warn", "info"]).default("warn"),
  ),
  description: z.string().min(1).optional(),
  patterns: z.array(z.string().min(1).max(LIMITS.patternLength)).min(1),
  examples: examplesSchema.optional(),
});

const fileSchema = z.strictObject({
  version: z.literal(1).optional(),
  lists: listsSchema.default({}),
  rules: z.array(z.record(z.string(), z.unknown())),
});

const LARGEST_PHRASE = 2000;

/** The short form says nothing of kinds or regions, so its rules read all prose, comments and code. */
function fromShortForm({ name, description, ...rest }: z.infer<typeof shortSchema>): unknown {
  const slug = name.toLowerCase().replace(/[^\w.]+/g, "-").replace(/^[-_.]+|-$/g, "");
  const message = (description ?? `The project's rule "${name}" forbids this.`).trim().replace(/\s+/g, " ");
  return {
    ...rest,
    id: `custom/${slug}`,
    message: message.slice(0, 500),
    in: ["text", "comments", "code", "string"],
  };
}

/** Compiles everything now, so that a mistake is reported with its file and rule. */
function prepare(rule: Rule): Rule {
  const matchers = matchersOf(rule);
  if (!matchers.some((m) => m.phrases || m.swap || m.suggest || m.patterns || m.measure)) {
    throw new TellcheckError("it matches nothing", `Give it "phrases", "patterns", "swap" or "suggest".`);
  }
  for (const source of phrasesOf(rule)) {
    if (sizeOf(parsePhrase(source, rule.lists), LARGEST_PHRASE) > LARGEST_PHRASE) {
      throw new TellcheckError(
        `the phrase "${source.slice(0, 80)}" is too large`,
        "Split it, or use shorter lists.",
      );
    }
  }
  const compiled = new Map(
    matchers.flatMap((m) => m.patterns ?? []).map((source) => [source, compileLinear(source)]),
  );
  return { ...rule, findPattern: (source, text) => linearMatches(compiled.get(source)!, text) };
}

/** Loads a file of custom rules, each in the built-in form or the short one. */
export function parseRuleFile(text: string, file: string): Rule[] {
  const { lists, rules } = validate(fileSchema, parseYaml(text, file), file);
  return rules.map((entry, index) => {
    const source = `${file}: rule ${String(entry.id ?? entry.name ?? index + 1).slice(0, 80)}`;
    const full = "name" in entry && !("id" in entry)
      ? fromShortForm(validate(shortSchema, entry, source))
      : entry;
    const rule = { ...validate(ruleSchema, full, source), lists };
    return withContext(source, () => prepare(rule));
  });
}
