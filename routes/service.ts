import { sha256 } from "../engine/data/digest.ts";
import { LimitError, TellcheckError } from "../engine/error.ts";
import { cutFindings } from "../engine/formats/cut.ts";
import { formatText } from "../engine/formats/text.ts";
import { createMeter, type Meter } from "../engine/meter.ts";
import { type Policy, resolvePolicy } from "../engine/policy/policy.ts";
import { diffBytes, readDiff } from "../engine/readers/diff.ts";
import { matchersOf } from "../engine/rules/matchers.ts";
import { type Checked, reportOf } from "../engine/stages/report.ts";
import { textOf } from "../engine/text/decode.ts";
import type { Input, Report } from "../engine/types.ts";
import { signCommit } from "../engine/verdict/commit_token.ts";
import type { Jwks } from "../engine/verdict/keys.ts";
import { signVerdict } from "../engine/verdict/sign.ts";
import { SERVICE_LIMITS } from "./limits.ts";
import type { Job } from "./request.ts";
import type { Settings } from "./settings.ts";

/** What the operations share, whichever protocol called them. */
export interface Service {
  jwks: Jwks;
  /** Admits a job within the limits, and gives its policy and the meter that the rest of its work must use. */
  begin(job: Job): Promise<{ policy: Policy; meter: Meter }>;
  conclude(
    documents: Checked[],
    inputs: Input[],
    policy: Policy,
  ): Promise<{ data: Report; text(): string }>;
  /** The token for the trailer of the commit that a report is about. */
  attest(inputs: Input[], report: Report): Promise<string>;
}

const CACHED_POLICIES = 16;
const LARGEST_CACHED_POLICY = 1_000_000;

function refuseOver(count: number, limit: keyof typeof SERVICE_LIMITS): void {
  if (count > SERVICE_LIMITS[limit]) {
    throw new LimitError(
      `the request has more than ${SERVICE_LIMITS[limit]} ${limit}`,
      "Send less at once, or check it locally.",
    );
  }
}

function lineBreaks(text: string | Uint8Array): number {
  let [feeds, returns] = [0, 0];
  for (let i = text.length > SERVICE_LIMITS.lines ? text.length : 0; i-- > 0;) {
    const code = typeof text === "string" ? text.charCodeAt(i) : text[i];
    if (code === 10) feeds++;
    else if (code === 13) returns++;
  }
  return Math.max(feeds, returns);
}

/** A caller that sent a list of blocked functions gets the new entries on the first line of a text report. */
function formatBlocked({ documents }: Report): string {
  const entries = documents.flatMap(({ blocked }) => blocked ?? []);
  return entries.length > 0 ? `blocked: ${entries.join(" ")}\n` : "";
}

export function createService(
  settings: Pick<Settings, "keys" | "publicUrl" | "policy" | "pinned">,
  milliseconds: number = SERVICE_LIMITS.workMilliseconds,
): Service {
  // A team posts the same policy with each commit, so the most recent ones are kept compiled.
  const policies = new Map<string, Policy>();

  async function policyFor(job: Job, meter: Meter): Promise<Policy> {
    const { files, profile } = settings.pinned ? { files: {}, profile: undefined } : job;
    const text = JSON.stringify([profile, files]);
    const key = text.length < 200 ? text : await sha256(text);
    let policy = policies.get(key);
    if (!policy) {
      policy = await resolvePolicy({ ...settings.policy, ...files }, { profile, meter });
      const custom = "rules" in files || "packages" in files
        ? policy.rules.filter(({ findPattern }) => findPattern)
        : [];
      refuseOver(custom.flatMap(matchersOf).flatMap(({ patterns }) => patterns ?? []).length, "patterns");
    }
    policies.delete(key);
    if (text.length <= LARGEST_CACHED_POLICY) policies.set(key, policy);
    if (policies.size > CACHED_POLICIES) policies.delete(policies.keys().next().value!);
    return policy;
  }

  return {
    jwks: settings.keys.jwks,
    async begin(job) {
      refuseOver(job.inputs.length, "documents");
      for (const { text, message = "" } of job.inputs) {
        refuseOver(lineBreaks(text) + lineBreaks(message), "lines");
      }
      const meter = createMeter(job.inputs.length > 0 ? milliseconds : SERVICE_LIMITS.workMilliseconds);
      return { policy: await policyFor(job, meter), meter };
    },
    attest([input, another], report) {
      const message = input.kind === "commit" ? textOf(input.text, input.encoding) : input.message;
      // A path or a partial change would have the commit read under other rules.
      if (another || typeof message !== "string" || input.path !== undefined || input.partial) {
        throw new TellcheckError(
          "only a whole commit can be attested",
          "Send a diff with its message, and no path.",
        );
      }
      const files = input.kind === "commit" ? [] : readDiff(diffBytes(input));
      return signCommit(message, files, report, { keys: settings.keys, issuer: settings.publicUrl });
    },
    async conclude(documents, inputs, policy) {
      const listed = cutFindings(documents, SERVICE_LIMITS.findings);
      const data = { ...reportOf(documents, policy), documents: listed.map(({ report }) => report) };
      data.token = await signVerdict(data, inputs, policy, {
        keys: settings.keys,
        issuer: settings.publicUrl,
      });
      return { data, text: () => formatBlocked(data) + formatText(data, listed) };
    },
  };
}
