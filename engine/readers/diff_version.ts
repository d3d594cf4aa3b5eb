import { decode } from "../text/decode.ts";
import type { Span } from "../types.ts";

const LF = 0x0a;
const CR = 0x0d;

/** One version of a hunk. With full context, that is the whole file. */
export interface Version {
  text: string;
  /** The lines that the other version lacks, counted from 1 within `text`. */
  changed: Set<number>;
}

/** A line of a file, by its place in the bytes of the diff. */
export interface Row extends Span {
  isChanged: boolean;
  /** It is the last of its file, and no line break follows. */
  isOpen?: boolean;
}

/** Git splits at LF bytes, but the file may be UTF-16 or end its lines with CR, so lines are counted again. */
function markedLines(bytes: Uint8Array, isAdded: Uint8Array, encoding: string): Set<number> {
  const width = Number(/^utf-(16|32)/.exec(encoding)?.[1] ?? 8) / 8;
  const low = encoding.endsWith("be") ? width - 1 : 0;
  const unitAt = (at: number): number => {
    for (let i = 0; i < width; i++) if (i !== low && bytes[at + i]) return -1;
    return bytes[at + low];
  };
  const added = new Set<number>();
  for (let at = 0, line = 1, marked = 0; at < bytes.length; at += width) {
    const unit = unitAt(at);
    if (unit === LF || (unit === CR && unitAt(at + width) !== LF)) line++;
    else if (marked !== line && isAdded[at + low]) added.add(marked = line);
  }
  return added;
}

function changedBytes(rows: Row[], length: number): Uint8Array {
  const isChanged = new Uint8Array(length);
  let at = 0;
  for (const row of rows) {
    if (row.isChanged) isChanged.fill(1, at, at + row.end - row.start);
    at += row.end - row.start + 1;
  }
  return isChanged;
}

/** Puts a file together from its rows. Null if it is binary. */
export function versionOf(diff: Uint8Array, rows: Row[]): Version | null {
  const bytes = new Uint8Array(rows.reduce((sum, { start, end }) => sum + end - start + 1, 0));
  const changed = new Set<number>();
  let length = 0;
  rows.forEach(({ start, end, isChanged }, index) => {
    for (let at = start; at < end; at++) bytes[length++] = diff[at];
    bytes[length++] = LF;
    if (isChanged && start < end) changed.add(index + 1);
  });
  const content = rows.at(-1)?.isOpen ? bytes.subarray(0, -1) : bytes;
  const decoded = decode(content);
  if (!decoded) return null;
  const { text, encoding } = decoded;
  const areRowsLines = !/^utf-(?:16|32)/.test(encoding) && !/\r(?!\n)/.test(text);
  return {
    text,
    changed: areRowsLines ? changed : markedLines(content, changedBytes(rows, length), encoding),
  };
}
