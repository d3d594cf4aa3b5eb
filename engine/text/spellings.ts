/** A slot holds a hash, the start and length of the spelling's first use, and its term. */
const FIELDS = 4;
const FIRST_SLOTS = 256;
/** Unknown to whoever writes a text, so that none can be made of words that all want one slot. */
let seed: number | undefined;

/** The terms of a text by their spelling. A `Map` would need each word copied out of the text, at five times the cost. */
export class Spellings {
  #slots = new Int32Array(FIELDS * FIRST_SLOTS);
  #count = 0;
  readonly #seed = seed ??= Math.random() * 2 ** 30 | 0;

  constructor(private readonly text: string) {}

  /** The term of this stretch of the text. A spelling that is new gets `next`. */
  termOf(start: number, end: number, next: number): number {
    const { text } = this;
    const slots = this.#slots;
    const length = end - start;
    let hash = this.#seed;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x2c1b3c6d);
      hash ^= hash >>> 15;
    }
    let slot = (hash * FIELDS) & (slots.length - 1);
    for (; slots[slot + 2] !== 0; slot = (slot + FIELDS) & (slots.length - 1)) {
      if (slots[slot] !== hash || slots[slot + 2] !== length) continue;
      const first = slots[slot + 1];
      let same = 0;
      while (same < length && text.charCodeAt(first + same) === text.charCodeAt(start + same)) same++;
      if (same === length) return slots[slot + 3];
    }
    slots[slot] = hash;
    slots[slot + 1] = start;
    slots[slot + 2] = length;
    slots[slot + 3] = next;
    if (2 * FIELDS * ++this.#count > slots.length) this.#grow();
    return next;
  }

  #grow(): void {
    const [old, slots] = [this.#slots, new Int32Array(4 * this.#slots.length)];
    for (let from = 0; from < old.length; from += FIELDS) {
      if (old[from + 2] === 0) continue;
      let to = (old[from] * FIELDS) & (slots.length - 1);
      while (slots[to + 2] !== 0) to = (to + FIELDS) & (slots.length - 1);
      for (let field = 0; field < FIELDS; field++) slots[to + field] = old[from + field];
    }
    this.#slots = slots;
  }
}
