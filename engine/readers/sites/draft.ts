import { lastAtOrBefore, type Line } from "../../text/lines.ts";

/** A page whose lines can be rewritten. Most stay as they are, and those are never copied. */
export class Draft {
  readonly #rewritten = new Map<number, string>();

  constructor(readonly text: string, readonly starts: number[]) {}

  /** A line as it was written, counted from 0. */
  line(index: number): Line {
    const [start, end] = [this.starts[index], (this.starts[index + 1] ?? this.text.length + 1) - 1];
    return { start, end, text: this.text.slice(start, end) };
  }

  indexAt(offset: number): number {
    return lastAtOrBefore(this.starts.length, (i) => this.starts[i], offset);
  }

  get(index: number): string {
    return this.#rewritten.get(index) ?? this.line(index).text;
  }

  set(index: number, text: string): void {
    this.#rewritten.set(index, text);
  }

  toString(): string {
    if (this.#rewritten.size === 0) return this.text;
    const pieces: string[] = [];
    let at = 0;
    for (const index of Uint32Array.from(this.#rewritten.keys()).sort()) {
      const { start, end } = this.line(index);
      pieces.push(this.text.slice(at, start), this.get(index));
      at = end;
    }
    pieces.push(this.text.slice(at));
    return pieces.join("");
  }
}
