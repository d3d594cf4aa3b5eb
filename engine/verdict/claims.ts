import { sha256 } from "../data/digest.ts";
import { digestedText } from "../text/digested.ts";
import type { Counts, Coverage, Input, Kind, Profile, Verdict } from "../types.ts";

export const TOKEN_TYPE = "verdict+jwt";

export interface PublicKey {
  kty: string;
  crv: string;
  x: string;
  kid: string;
  alg?: string;
  use?: string;
}

export interface Jwks {
  keys: PublicKey[];
}

export interface Claims {
  /** The version of this format. */
  ver: 1;
  iss: string;
  iat: number;
  sub: string;
  verdict: Verdict;
  counts: Counts;
  /** `mixed` for documents of several kinds, `none` when no kind could be picked. */
  kind: Kind | "mixed" | "none";
  /** The path of a single document. It can change the verdict, so it is signed too. */
  path?: string;
  checked: Coverage;
  profile: Profile;
  policy: string;
  engine: string;
}

async function digestOf(input: Input): Promise<string> {
  // Each file of a change has its own encoding, so a diff that comes with its message counts byte for byte.
  return input.message === undefined ? (await digestedText(input)).sha256 : await sha256(input.text);
}

/**
 * What a token is about. For one input, the digest of its text. For several, the digest of a manifest
 * with a line for each, in order: the JSON array `[digest, kind, path]`, with null for what was not given.
 * A diff with a message counts as two inputs, of which the message is the first.
 */
export async function subjectOf(given: Input[]): Promise<string> {
  const inputs = given.flatMap((input): Input[] =>
    input.message === undefined ? [input] : [{ text: input.message, kind: "commit" }, input]
  );
  if (inputs.length === 1) return `sha256:${await digestOf(inputs[0])}`;
  let manifest = "";
  for (const input of inputs) {
    manifest += `${JSON.stringify([await digestOf(input), input.kind ?? null, input.path ?? null])}\n`;
  }
  return `sha256:${await sha256(manifest)}`;
}
