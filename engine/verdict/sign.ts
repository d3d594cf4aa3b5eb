import { CompactSign } from "jose";
import { kindOf } from "../policy/kind.ts";
import type { Policy } from "../policy/policy.ts";
import type { Coverage, Input, Report } from "../types.ts";
import { VERSION } from "../version.ts";
import { type Claims, subjectOf, TOKEN_TYPE } from "./claims.ts";
import type { Keyring } from "./keys.ts";

export interface Signer {
  keys: Keyring;
  issuer: string;
}

function coverageOf({ documents }: Report): Coverage {
  if (documents.every(({ checked }) => checked === "full")) return "full";
  return documents.every(({ checked }) => checked === "none") ? "none" : "partial";
}

/** Signs the verdict of a report on `inputs`. The token holds none of their text. */
export async function signVerdict(
  report: Report,
  inputs: Input[],
  policy: Policy,
  signer: Signer,
): Promise<string> {
  const kinds = new Set(inputs.map((input) => kindOf(input, policy)));
  // The report on one text has its digest already.
  const digest = inputs.length === 1 && !kinds.has("diff") && report.documents[0].sha256;
  const claims: Claims = {
    ver: 1,
    iss: signer.issuer,
    iat: Math.floor(Date.now() / 1000),
    sub: digest ? `sha256:${digest}` : await subjectOf(inputs),
    verdict: report.verdict,
    counts: report.counts,
    kind: kinds.size > 1 ? "mixed" : [...kinds][0] ?? "none",
    path: inputs.length === 1 ? inputs[0].path : undefined,
    checked: coverageOf(report),
    profile: policy.profile,
    policy: policy.digest,
    engine: `tellcheck/${VERSION}`,
  };
  return await new CompactSign(new TextEncoder().encode(JSON.stringify(claims)))
    .setProtectedHeader({ alg: "EdDSA", typ: TOKEN_TYPE, kid: signer.keys.kid })
    .sign(signer.keys.signingKey);
}
