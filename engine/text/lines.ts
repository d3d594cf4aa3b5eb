import { checkpoint } from "../meter.ts";
import type { Place, Span } from "../types.ts";

/** The index of the last item whose key is at most `value`, or -1. Keys must ascend. */
export function lastAtOrBefore(length: number, keyOf: (index: number) => number, value: number): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(middle) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The offset of each line. LF, CRLF and a lone CR all end a line. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) {
    for (const end of text.matchAll(/\r\n?|\n/g)) starts.push(end.index + end[0].length);
  } else {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  }
  return starts;
}

/** The 1-based line that holds `offset`. */
export function lineAt(starts: number[], offset: number): number {
  return lastAtOrBefore(starts.length, (i) => starts[i], offset) + 1;
}

export function placeOf(starts: number[], { start, end }: Span): Place {
  const line = lineAt(starts, start);
  const endLine = lineAt(starts, Math.max(start, end - 1));
  return { line, column: start - starts[line - 1] + 1, endLine, endColumn: end - starts[endLine - 1] + 1 };
}

/** The end of the line that holds `offset`, in a text with LF endings. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

export interface Line extends Span {
  text: string;
}

export function splitLines(text: string): Line[] {
  let start = 0;
  return text.split("\n").map((line) => {
    checkpoint(0.2);
    const entry = { start, end: start + line.length, text: line };
    start = entry.end + 1;
    return entry;
  });
}

/** LF endings and no byte-order mark. Every line and column stays what it was. */
export function normalize(text: string): string {
  const bare = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  return bare.includes("\r") ? bare.replace(/\r\n?/g, "\n") : bare;
}

/** The numbers of the lines of `text` that `before` lacks. A line that only moved or changed its indent is not new. */
export function newLines(before: string, text: string): Set<number> {
  const left = new Map<string, number>();
  for (const line of normalize(before).split("\n")) left.set(line.trim(), (left.get(line.trim()) ?? 0) + 1);
  const added = new Set<number>();
  normalize(text).split("\n").forEach((line, index) => {
    const count = left.get(line.trim());
    if (count) left.set(line.trim(), count - 1);
    else added.add(index + 1);
  });
  return added;
}

/** Whether a line has only the printable characters of ASCII. */
export function isAscii(line: string): boolean {
  return !/[^ -~]/.test(line);
}
