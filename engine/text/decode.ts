import { cached } from "../data/cached.ts";
import { TellcheckError } from "../error.ts";

export interface Decoded {
  /** Without its byte-order mark. Line endings are as they were. */
  text: string;
  /** A WHATWG encoding name, or `utf-32le` or `utf-32be`. */
  encoding: string;
  /** Length of the byte-order mark, 0 if there is none. */
  bom: number;
}

const MARKS: [string, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Names that git and iconv take but the WHATWG list lacks. */
const ALIASES: Record<string, string> = {
  "latin-1": "latin1",
  cp932: "shift_jis",
  cp936: "gbk",
  eucjp: "euc-jp",
};

const SAMPLE = 8000;

/** UTF-16 without a mark: mostly Latin text, so one byte of nearly every pair is zero and the other is not. */
function unmarkedUtf16(sample: Uint8Array): string | undefined {
  const zeros = [0, 0];
  sample.forEach((byte, i) => zeros[i % 2] += byte === 0 ? 1 : 0);
  const pairs = sample.length / 2;
  if (zeros[1] > 0.7 * pairs && zeros[0] < 0.05 * pairs) return "utf-16le";
  if (zeros[0] > 0.7 * pairs && zeros[1] < 0.05 * pairs) return "utf-16be";
}

const decoderFor = cached((encoding) => new TextDecoder(encoding, { ignoreBOM: true }));

function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (!encoding.startsWith("utf-32")) return decoderFor(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, encoding === "utf-32le");
    text += point > 0x10ffff ? "\ufffd" : String.fromCodePoint(point);
  }
  return text;
}

function canonicalName(label: string): string {
  try {
    return new TextDecoder(ALIASES[label.toLowerCase()] ?? label).encoding;
  } catch {
    throw new TellcheckError(
      `unknown encoding "${label.slice(0, 40)}"`,
      "Use a name such as utf-8 or shift_jis.",
    );
  }
}

/** UTF-8, unless damaged sequences outnumber sound ones: one stray byte must not garble a whole file. */
function decodeEightBit(bytes: Uint8Array): Decoded {
  const text = decodeAs(bytes, "utf-8");
  if (text.includes("\ufffd")) {
    let balance = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
    }
    const isValid = new TextEncoder().encode(text).length === bytes.length && bytes.includes(0xbd);
    if (balance < 0 && !isValid) {
      return { text: decodeAs(bytes, "windows-1252"), encoding: "windows-1252", bom: 0 };
    }
  }
  return { text, encoding: "utf-8", bom: 0 };
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  // deno-lint-ignore no-control-regex
  const controls = sample.match(/[\x01-\x06\x0e-\x19]/g)?.length ?? 0;
  return sample.includes("\0") || controls > 2 + sample.length / 20;
}

/** Turns bytes into text, or gives null for binary data. A byte-order mark wins over `declared`. */
export function decode(bytes: Uint8Array, declared?: string): Decoded | null {
  const [marked, mark] = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte)) ??
    [undefined, []];
  const named = declared ? canonicalName(declared) : undefined;
  const sample = bytes.subarray(0, SAMPLE);
  // Clients label anything as UTF-8 by default, so that label still leaves detection on.
  const encoding = marked ?? (named === "utf-8" ? undefined : named) ??
    (sample.includes(0) ? unmarkedUtf16(sample) : undefined);
  if (!encoding && sample.includes(0)) return null;
  const decoded = encoding
    ? { text: decodeAs(bytes.subarray(mark.length), encoding), encoding, bom: mark.length }
    : decodeEightBit(bytes);
  return looksBinary(decoded.text) ? null : decoded;
}

/** The text of an input, or null if it is binary. */
export function textOf(data: string | Uint8Array, encoding?: string): string | null {
  return typeof data === "string" ? data : decode(data, encoding)?.text ?? null;
}
