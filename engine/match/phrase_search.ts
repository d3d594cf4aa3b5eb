import { once } from "../data/cached.ts";
import { compilePhrases, type PhraseSearch } from "./phrase_automaton.ts";
import { type Lists, parsePhrase } from "./phrase_syntax.ts";

/** The phrases that share one label. */
export interface PhraseGroup {
  sources: string[];
  lists: Lists;
  /** For a source, its cue words with spaces between, where they were worked out ahead. */
  cues?(source: string): string;
}

/** Compiling every phrase takes as long as several short texts do when each gets only the phrases it might match. */
const SHORT_TEXTS = 12;
const MOST_TERMS = 1500;

/** A search that is compiled when it is first needed, and for the first few short texts only in part. */
export function phraseSearch(groups: PhraseGroup[]): PhraseSearch {
  const entries = once(() =>
    groups.map(({ sources, lists, cues }) =>
      sources.map((source) => ({
        cues: cues?.(source).split(" ") ?? [""],
        phrase: once(() => parsePhrase(source, lists)),
      }))
    )
  );
  const compile = (has: (word: string) => boolean): PhraseSearch =>
    compilePhrases(
      entries().map((group) => ({
        is: "choice",
        parts: group.filter(({ cues }) => !cues[0] || cues.some(has)).map(({ phrase }) => phrase()),
      })),
    );
  let whole: PhraseSearch | undefined;
  let texts = 0;
  return (tokens, runs, found) => {
    if (whole || ++texts > SHORT_TEXTS || tokens.terms.length > MOST_TERMS) {
      return (whole ??= compile(() => true))(tokens, runs, found);
    }
    const words = new Set(tokens.terms.map(({ word }) => word));
    compile((word) => words.has(word))(tokens, runs, found);
  };
}
