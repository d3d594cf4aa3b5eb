import { type Accepted, indexBaseline } from "../baseline/accept.ts";
import { canonicalJson } from "../data/canonical_json.ts";
import { sha256 } from "../data/digest.ts";
import { TellcheckError } from "../error.ts";
import type { FactFinder } from "../match/fact_finder.ts";
import { type Meter, UNMETERED } from "../meter.ts";
import { bansOf } from "../rules/bans.ts";
import type { DeadLinkFinder } from "../readers/dead_links.ts";
import { BUILTIN } from "../rules/builtin.ts";
import { builtinDigest } from "../rules/builtin_digest.ts";
import type { Rule } from "../rules/schema.ts";
import type { Profile } from "../types.ts";
import { VERSION } from "../version.ts";
import type { Settings } from "./config.ts";
import { type FilePolicy, filePolicyOf } from "./file_policy.ts";
import type { NestedFiles, PolicyFiles } from "./files.ts";
import { compileGlobs } from "./glob.ts";
import { activeRules, type Layer, profileOf } from "./layers.ts";
import { type Nested, nestPolicies } from "./packages.ts";
import type { ParsedPolicy } from "./parse_files.ts";

export type { FilePolicy };

export interface Policy {
  /** Covers everything that could change a verdict. */
  digest: string;
  profile: Profile;
  voice?: Settings["voice"];
  /** Whether checks may be recorded in the local log. */
  log: boolean;
  /** Every known rule, on or off. */
  rules: Rule[];
  accepted: Accepted;
  forPath(path?: string): FilePolicy;
  /** The files that it was made from. */
  files: PolicyFiles;
  flags: Omit<PolicyFlags, "meter">;
  /** The policy that other files would give, under the same flags. */
  from(files: PolicyFiles, meter?: Meter): Promise<Policy>;
  /** Without it, only fact/change finds anything, and only in a message that came with its change. */
  findFacts?: FactFinder;
  /** Without it, any link to an issue excuses a stub. */
  findDeadLinks?: DeadLinkFinder;
}

export interface PolicyFlags {
  profile?: Profile;
  voice?: Settings["voice"];
  meter?: Meter;
}

let defaultIgnores: Layer["ignores"];

function filePolicy(rules: Rule[], layers: Layer[], ignoredAt: number | undefined): FilePolicy {
  return filePolicyOf({
    kind: layers.findLast(({ kind }) => kind)?.kind,
    ignored: ignoredAt !== undefined && !layers.slice(0, ignoredAt).some(({ locked }) => locked?.length),
  }, (kind) => activeRules(rules, kind, layers, ignoredAt));
}

async function withNested(
  { packages = [], outer = [], ...own }: PolicyFiles,
  flags: PolicyFlags,
): Promise<Policy> {
  const { operatorConfig, userConfig } = own;
  const resolve = async ({ folder, files }: NestedFiles, name: string): Promise<Nested> => {
    try {
      return { folder, policy: await resolvePolicy({ ...files, operatorConfig, userConfig }, flags) };
    } catch (error) {
      throw error instanceof TellcheckError
        ? new TellcheckError(`${name}: ${error.message}`, error.hint)
        : error;
    }
  };
  const policy = await resolvePolicy(own, flags);
  const nested = await nestPolicies(
    policy,
    await Promise.all(packages.map((entry) => resolve(entry, entry.folder))),
    await Promise.all(outer.map((entry) => resolve(entry, entry.folder.replace(/[^/]+/g, "..")))),
  );
  return { ...policy, ...nested, files: { ...own, packages, outer } };
}

/**
 * Builds the policy from the text of its files.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const policy = await resolvePolicy({ config: "profile: light" }, { profile: "strict" });
 * assertEquals(policy.profile, "strict");
 * ```
 */
export async function resolvePolicy(files: PolicyFiles = {}, flags: PolicyFlags = {}): Promise<Policy> {
  if (files.packages?.length || files.outer?.length) return await withNested(files, flags);
  const { instructions = [], ...others } = files;
  const hasFiles = Object.values(others).some((value) => value?.length);
  const parser = hasFiles && await import("./parse_files.ts");
  const parsed: ParsedPolicy = parser
    ? (flags.meter ?? UNMETERED)(() => parser.parsePolicyFiles(files))
    : { rules: BUILTIN.rules, layers: [], log: true, content: { configs: [], custom: [] } };
  // A ban that has been imported is a custom rule, and must not be reported twice.
  const bans = (flags.meter ?? UNMETERED)(() => bansOf(instructions)).filter((ban) =>
    !parsed.rules.some(({ id }) => id === ban.id)
  ).map(({ matcher }) => matcher);
  const rules = parsed.rules.map((rule) => rule.id === "style/banned" ? { ...rule, also: bans } : rule);
  const layers: Layer[] = [
    {
      ignores: (path) =>
        (defaultIgnores ??= compileGlobs(BUILTIN.ignore, (source) => new RegExp(source)))(path),
    },
    ...parsed.layers,
    { profile: flags.profile, voice: flags.voice },
  ];
  const profile = profileOf(layers.filter(({ matches }) => !matches));
  // A flag that only repeats the profile leaves the digest alone, unless it also overrules some glob's.
  const overrules = flags.profile !== undefined && layers.some((layer) => layer.matches && layer.profile);
  const builtin = await builtinDigest();
  const content = {
    engine: VERSION,
    builtin,
    profile,
    overrules,
    voice: flags.voice,
    bans,
    ...parsed.content,
  };
  const byLayers = new Map<string, FilePolicy>();

  return {
    digest: `sha256:${await sha256(canonicalJson(content))}`,
    profile,
    voice: layers.findLast(({ matches, voice }) => voice && !matches)?.voice,
    log: parsed.log,
    rules,
    files,
    flags: { profile: flags.profile, voice: flags.voice },
    from: (others, meter) => resolvePolicy(others, { ...flags, meter }),
    accepted: indexBaseline(parsed.baseline ?? []),
    forPath(path) {
      const holding = layers.filter(({ matches }) => !matches || (path !== undefined && matches(path)));
      let ignoredAt: number | undefined;
      holding.forEach(({ ignores }, i) => {
        const answer = path === undefined ? undefined : ignores?.(path);
        if (answer !== undefined) ignoredAt = answer ? ignoredAt ?? i : undefined;
      });
      const key = `${holding.map((layer) => layers.indexOf(layer))}/${ignoredAt}`;
      if (!byLayers.has(key)) byLayers.set(key, filePolicy(rules, holding, ignoredAt));
      return byLayers.get(key)!;
    },
  };
}
