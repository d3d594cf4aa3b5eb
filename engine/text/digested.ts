import { sha256 } from "../data/digest.ts";
import type { Input } from "../types.ts";
import { decode } from "./decode.ts";

/** An input's text, or null if it is binary, and the digest of that text as UTF-8, or else of its bytes. */
export async function digestedText(
  { text: given, encoding }: Input,
): Promise<{ text: string | null; sha256: string }> {
  if (typeof given === "string") return { text: given, sha256: await sha256(given) };
  const decoded = decode(given, encoding);
  if (!decoded) return { text: null, sha256: await sha256(given) };
  const { text, bom } = decoded;
  const isUnchanged = decoded.encoding === "utf-8" && !text.includes("\ufffd");
  return { text, sha256: await sha256(isUnchanged ? given.subarray(bom) : text) };
}
