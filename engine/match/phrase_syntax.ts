import { cached } from "../data/cached.ts";
import { suggest } from "../data/suggest.ts";
import { TellcheckError } from "../error.ts";
import { checkpoint } from "../meter.ts";
import { isAscii } from "../text/lines.ts";

export const CLASSES = [
  "word",
  "name",
  "number",
  "code",
  "quote",
  "url",
  "emoji",
  "ing",
  "ed",
  "ly",
  "ticket",
  "link",
] as const;
export type WordClass = typeof CLASSES[number];

export type Phrase =
  | { is: "words"; words: Set<string> }
  | { is: "class"; name: WordClass }
  | { is: "gap"; most: number }
  | { is: "sequence" | "choice"; parts: Phrase[] }
  | { is: "start" | "end" };

export type Lists = Record<string, string[]>;

/** A pattern with Unicode properties is slow to make, so a phrase in ASCII gets one without them. */
const lexemePattern = cached((isPlain: boolean) => {
  const letter = isPlain ? "[A-Za-z0-9]" : String.raw`[\p{L}\p{M}\p{N}]`;
  return new RegExp(
    String
      .raw`\\\S|\{[\w-]+\}|<[a-z]+>|~\d+|${letter}+(?:['’_./@-]${letter}+)*\+?|\.{3}|<?-{1,2}>|=>|-{2,}|\S`,
    isPlain ? "g" : "gu",
  );
});
const LONGEST_GAP = 20;
const DEEPEST = 12;
const NOTHING: Phrase = { is: "sequence", parts: [] };
const parsedLists = new WeakMap<string[], Phrase>();

/** The regular forms of a verb or noun. Forms that do not exist cost nothing, so both spellings are made. */
function inflect(word: string): string[] {
  if (word.endsWith("e")) return [word, `${word}s`, `${word}d`, `${word.slice(0, -1)}ing`];
  if (/[^aeiou]y$/.test(word)) {
    return [word, `${word.slice(0, -1)}ies`, `${word.slice(0, -1)}ied`, `${word}ing`];
  }
  const stems = /[^aeiou][aeiou][bdglmnprt]$/.test(word) ? [word, word + word.at(-1)] : [word];
  return [
    word,
    word + (/(?:s|x|z|ch|sh)$/.test(word) ? "es" : "s"),
    ...stems.flatMap((s) => [`${s}ed`, `${s}ing`]),
  ];
}

/** Single words share one set, so a long list is one step of the automaton. */
function choice(options: Phrase[]): Phrase {
  if (options.length === 1) return options[0];
  const words = new Set(options.flatMap((option) => option.is === "words" ? [...option.words] : []));
  const parts: Phrase[] = options.filter((option) => option.is !== "words");
  if (words.size > 0) parts.push({ is: "words", words });
  return parts.length === 1 ? parts[0] : { is: "choice", parts };
}

/**
 * Parses the phrase language of rules, which docs/custom-rules.md describes.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(parsePhrase("(delve|dig)", {}), { is: "words", words: new Set(["delve", "dig"]) });
 * ```
 */
export function parsePhrase(source: string, lists: Lists, depth = 0): Phrase {
  const lexemes = source.match(lexemePattern(isAscii(source))) ?? [];
  let at = 0;
  const fail = (problem: string, hint?: string): never => {
    throw new TellcheckError(`the phrase "${source.slice(0, 80)}" ${problem}`, hint);
  };

  function list(name: string, level: number): Phrase {
    if (!Object.hasOwn(lists, name)) {
      fail(`names the unknown list {${name}}`, suggest(name, Object.keys(lists)));
    }
    const entries = lists[name];
    if (!parsedLists.has(entries)) {
      parsedLists.set(entries, choice(entries.map((entry) => parsePhrase(entry, lists, level + 1))));
    }
    return parsedLists.get(entries)!;
  }

  function element(lexeme: string, level: number): Phrase {
    checkpoint();
    if (lexeme === "(" || lexeme === "[") {
      const inner = alternatives(level + 1);
      if (lexemes[at++] !== (lexeme === "(" ? ")" : "]")) fail(`does not close its "${lexeme}"`);
      return lexeme === "(" ? inner : { is: "choice", parts: [inner, NOTHING] };
    }
    if (lexeme === "^" || lexeme === "$") return { is: lexeme === "^" ? "start" : "end" };
    if (lexeme === "_") return { is: "class", name: "word" };
    if (/^\{.+\}$/.test(lexeme)) return list(lexeme.slice(1, -1), level);
    if (/^<[a-z]+>$/.test(lexeme)) {
      const name = lexeme.slice(1, -1) as WordClass;
      return CLASSES.includes(name)
        ? { is: "class", name }
        : fail(`has no class ${lexeme}`, suggest(name, CLASSES));
    }
    if (/^~\d/.test(lexeme)) {
      const most = Number(lexeme.slice(1));
      return most <= LONGEST_GAP ? { is: "gap", most } : fail(`has a gap over ${LONGEST_GAP} words`);
    }
    const word = lexeme.replace(/^\\(?=.)/, "").toLowerCase().replaceAll("’", "'");
    return { is: "words", words: new Set(/.\+$/.test(word) ? inflect(word.slice(0, -1)) : [word]) };
  }

  function alternatives(level: number): Phrase {
    if (level > DEEPEST) fail(`is nested more than ${DEEPEST} deep, or its lists name each other`);
    const options: Phrase[] = [];
    do {
      const parts: Phrase[] = [];
      while (at < lexemes.length && !["|", ")", "]"].includes(lexemes[at])) {
        parts.push(element(lexemes[at++], level));
      }
      if (parts.length === 0) fail("has an empty alternative", "Write optional words in [brackets].");
      options.push(parts.length === 1 ? parts[0] : { is: "sequence", parts });
    } while (lexemes[at] === "|" && ++at);
    return choice(options);
  }

  const phrase = alternatives(depth);
  if (at < lexemes.length) fail(`has a stray "${lexemes[at]}"`, "Put a backslash before a literal bracket.");
  return phrase;
}

/** How many automaton nodes a phrase needs, counted no further than `limit`. */
export function sizeOf(phrase: Phrase, limit: number): number {
  if (!("parts" in phrase)) return phrase.is === "gap" ? 2 * phrase.most : 1;
  let size = 1;
  for (const part of phrase.parts) if (size <= limit) size += sizeOf(part, limit - size);
  return size;
}
