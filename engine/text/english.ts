import { type Term, Type } from "./token_list.ts";

const ENGLISH = new Set(
  ("the of and to is that for it with this are be on by not or from at have has was you we if when can will " +
    "which but should its into add fix use").split(" "),
);

/** Frequent words of other languages in the Latin script that are not also English words. */
const FOREIGN = new Set(
  ("der das und ist nicht ein eine einen mit für auf den dem von zu wird werden sich auch wenn oder sie " +
    "le la les des du une est et que qui dans pour pas sur avec sont cette vous nous " +
    "el los las del una por para con se como más pero esta este de en " +
    "il di che della è sono gli nel não uma são dos ao em " +
    "het een van niet voor zijn wordt och att är för på inte og ikke til " +
    "się nie jest że jak pro jsou není bir ve için ile bu yang dan untuk dengan ini của và không ja että ei")
    .split(" "),
);

/** Whether a text is mostly in another language. A few words are too few to tell, and count as English. */
export function isMostlyForeign(terms: Term[]): boolean {
  let english = 0;
  let foreign = 0;
  let words = 0;
  let latinLetters = 0;
  let otherLetters = 0;
  for (const { word, type, count } of terms) {
    if (type !== Type.Word) continue;
    words += count;
    const code = word.charCodeAt(0);
    if (code < 0x370 || (code >= 0x1e00 && code < 0x1f00)) latinLetters += count * word.length;
    // One Chinese, Japanese or Korean character says about as much as three letters.
    else otherLetters += count * word.length * (code >= 0x2e80 ? 3 : 1);
    if (ENGLISH.has(word)) english += count;
    else if (FOREIGN.has(word)) foreign += count;
    else if (code < 0x370 && /[\xdf-\u024f\u1e00-\u1eff]/.test(word)) foreign += count / 2;
  }
  return (otherLetters >= 12 && otherLetters > latinLetters) ||
    (foreign >= 3 && foreign > 2 * english && foreign > words / 15);
}
