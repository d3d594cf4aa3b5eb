import { once } from "../data/cached.ts";
import { checkpoint } from "../meter.ts";

export interface Needle {
  /** In lower case, if case is ignored. */
  text: string;
  ignoresCase: boolean;
}

/** A needle is looked up by its first characters, at seven bits each, with capitals and small letters alike. */
const KEY_LENGTH = 4;
const BUCKET_BITS = 13;

function pushed(key: number, code: number): number {
  return ((key << 7) | ((code | 32) & 127)) & ((1 << 7 * KEY_LENGTH) - 1);
}

function bucketOf(key: number): number {
  return Math.imul(key, 0x2c1b3c6d) >>> (32 - BUCKET_BITS);
}

function standsAt(haystack: string, start: number, { text, ignoresCase }: Needle): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = haystack.charCodeAt(start + i);
    if ((ignoresCase && code >= 65 && code <= 90 ? code + 32 : code) !== text.charCodeAt(i)) return false;
  }
  return true;
}

/** Prepares one pass over a text that says for each needle whether the text has it. */
export function needleSearch(needles: Needle[]): (haystack: string) => (needle: Needle) => boolean {
  const isUsed = new Uint8Array(1 << BUCKET_BITS);
  const buckets = new Map<number, Needle[]>();
  for (const needle of needles) {
    if (needle.text.length < KEY_LENGTH) continue;
    let key = 0;
    for (let i = 0; i < KEY_LENGTH; i++) key = pushed(key, needle.text.charCodeAt(i));
    const bucket = bucketOf(key);
    if (isUsed[bucket]) buckets.get(bucket)!.push(needle);
    else buckets.set(bucket, [needle]);
    isUsed[bucket] = 1;
  }
  return (haystack) => {
    const found = new Set<Needle>();
    for (let at = 0, key = 0; at < haystack.length; at++) {
      key = pushed(key, haystack.charCodeAt(at));
      if (isUsed[bucketOf(key)] === 0) continue;
      checkpoint(0.2);
      for (const needle of buckets.get(bucketOf(key))!) {
        if (standsAt(haystack, at + 1 - KEY_LENGTH, needle)) found.add(needle);
      }
    }
    const lowerCase = once(() => haystack.toLowerCase());
    return (needle) =>
      needle.text.length >= KEY_LENGTH
        ? found.has(needle)
        : (needle.ignoresCase ? lowerCase() : haystack).includes(needle.text);
  };
}
