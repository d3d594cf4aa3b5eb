export function wordSet(list: string): Set<string> {
  return new Set(list.split(" "));
}

const ENDINGS = ["ing", "ed", "es", "e", "s"];

function single(word: string): string {
  return word.length > 1 && word.at(-1) === word.at(-2) ? word.slice(0, -1) : word;
}

/** A crude stem, enough to see that "creates", "created" and "creating" are one word. */
export function stem(word: string): string {
  if (word.endsWith("ies") || word.endsWith("ied")) return single(`${word.slice(0, -3)}y`);
  for (const ending of ENDINGS) {
    if (word.length >= ending.length + 3 && word.endsWith(ending)) {
      return single(word.slice(0, -ending.length));
    }
  }
  return single(word);
}

export function stemSet(list: string): Set<string> {
  return new Set(list.split(" ").map(stem));
}

/** Verbs that say what a change did to the code. */
export const EDIT_VERBS = stemSet(
  "add update remove fix implement create refactor modify change replace rename move delete improve enhance " +
    "introduce extract integrate include adjust ensure configure correct simplify document extend expand convert " +
    "migrate use make made set enable support handle clean bump drop wire define apply switch rewrite rewrote " +
    "standardize consolidate resolve verify validate optimize preserve keep",
);

/** Verbs that start a step of instructions. */
export const COMMANDS = wordSet(
  "install run open click read write check start stop build test copy select choose send save",
);

export const MINOR_WORDS = wordSet(
  "a an the and or but nor for of to in on at by as with from into via vs per over if is it its",
);

/** Few sentences do without all of these, and a scrap has none. */
export const SENTENCE_WORDS = wordSet(
  "the a an is are was were be it its you your we they this that if when will can should must not",
);
