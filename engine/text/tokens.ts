import { once } from "../data/cached.ts";
import { checkpoint } from "../meter.ts";
import { type Block, type Layout, paint, Zone } from "../readers/layout.ts";
import { Spellings } from "./spellings.ts";
import { Flag, TokenList, Type } from "./token_list.ts";

/** A run of tokens, `to` exclusive. */
export interface Run {
  from: number;
  to: number;
  block: Block;
}

export interface Tokens {
  tokens: TokenList;
  sentences: Run[];
  /** One run for each block that has tokens. */
  blocks: Run[];
}

const ABBREVIATIONS = new Set("e.g i.e vs cf mr mrs ms dr st fig approx al resp incl".split(" "));
// A pattern with a Unicode property takes a millisecond to make, and most texts need neither of these.
const letter = once(() => /[\p{L}\p{M}\p{N}]/u);
const emoji = once(() =>
  /(?:\p{Emoji_Presentation}|\p{Extended_Pictographic}\ufe0f|[✓✔✗✘⚠])(?:[\ufe0f\p{Emoji_Modifier}]|\u200d\p{Extended_Pictographic}){0,8}/uy
);
const OPERATOR = /\.{3,}|<?-{1,2}>|=>|-{2,}/y;
const URL_REST = /[^\s<>"`]*[^\s<>"`.,;:!?)\]*']/y;
const CLOSERS: Record<string, string> = { '"': '"', "“": "”", "„": "“", "«": "»", "'": "'", "‘": "’" };
const CHARACTERS_A_TOKEN = 4;
const LONGEST_QUOTE = 600;
const LONGEST_SINGLE_QUOTE = 120;

function isLetter(code: number): boolean {
  if (code < 128) {
    return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57);
  }
  return code > 0xbf && code !== 0xfe0f && letter().test(String.fromCharCode(code));
}

function isRead(zone: number): boolean {
  return zone === Zone.Text || zone === Zone.Link;
}

function isSpace(code: number): boolean {
  return code <= 32 || code === 0xa0 || (code >= 0x2000 && code <= 0x200d) || code === 0x202f ||
    code === 0xfeff ||
    code === 0x3000;
}

function stickyEnd(pattern: RegExp, text: string, at: number, limit: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? Math.min(pattern.lastIndex, limit) : at;
}

interface Reading {
  layout: Layout;
  tokens: TokenList;
  spellings: Spellings;
  /** The term for masked text of each type. */
  masked: number[];
}

function normalWord(spelling: string): string {
  const word = spelling.toLowerCase();
  return /[’\xad\u2011]/.test(word)
    ? word.replaceAll("’", "'").replaceAll("\xad", "").replaceAll("\u2011", "-")
    : word;
}

function addTerm(tokens: TokenList, spelling: string, type: Type): number {
  if (type === Type.Emoji) return tokens.addTerm(spelling.replace("\ufe0f", ""), type);
  if (type === Type.Mark && (spelling[0] === "…" || spelling.startsWith("..."))) {
    return tokens.addTerm("...", type);
  }
  const word = normalWord(spelling);
  const isNumber = type <= Type.Name && word.charCodeAt(0) <= 57 && /^[\d./-]{1,100}$/.test(word);
  return tokens.addTerm(word, isNumber ? Type.Number : type);
}

/** Adds a token, and gives its end. */
function add({ layout, tokens, spellings, masked }: Reading, start: number, end: number, type: Type): number {
  let term: number;
  if (type === Type.Code || type === Type.Quote || type === Type.Url) {
    term = masked[type] ??= tokens.addTerm("", type);
  } else if ((term = spellings.termOf(start, end, tokens.terms.length)) === tokens.terms.length) {
    addTerm(tokens, layout.text.slice(start, end), type);
  }
  tokens.push(start, end, term);
  return end;
}

/** A word, or a name such as `src/a.ts`, `--flag` or `run()`, whose parts are not words of the sentence. */
function readWord(reading: Reading, start: number, from: number, limit: number): number {
  const { text, zones } = reading.layout;
  let type: Type = start < from ? Type.Name : Type.Word;
  let end = from;
  for (; end < limit && isRead(zones[end]); end++) {
    const code = text.charCodeAt(end);
    if (code >= 97 && code <= 122) continue;
    if (code === 32 || code === 10 || code === 44) break;
    if (isLetter(code)) continue;
    const joiner = text[end];
    const isNext = end + 1 < limit && isRead(zones[end + 1]) && isLetter(text.charCodeAt(end + 1));
    if (joiner === "_" || (isNext && "./@\\".includes(joiner))) type = Type.Name;
    else if (!isNext || !"'-’\xad\u2011".includes(joiner)) break;
  }
  if (type === Type.Word && text.charCodeAt(end) <= 32) return add(reading, start, end, type);
  if (
    (text[end] === ":" && text.startsWith("//", end + 1)) ||
    (type === Type.Name && text.startsWith("www.", start))
  ) {
    end = stickyEnd(URL_REST, text, end, limit);
    paint(reading.layout, Zone.Url, start, end);
    return add(reading, start, end, Type.Url);
  }
  const isCall = text[end] === "(" && text[end + 1] === ")" && end + 2 <= limit;
  return isCall ? add(reading, start, end + 2, Type.Name) : add(reading, start, end, type);
}

/** The end of a quotation that opens at `at`, or `at` if none does. */
function quoteEnd(layout: Layout, at: number, block: Block): number {
  const { text, zones } = layout;
  const closer = CLOSERS[text[at]];
  if (isSpace(text.charCodeAt(at + 1)) || (at > block.start && isLetter(text.charCodeAt(at - 1)))) return at;
  const isSingle = closer === "'" || closer === "’";
  if (isSingle && at > block.start && !/[\s([*_]/.test(text[at - 1])) return at;
  const limit = Math.min(block.end, at + (isSingle ? LONGEST_SINGLE_QUOTE : LONGEST_QUOTE));
  for (let close = at + 1; close < limit; close++) {
    if (text[close] === text[at] && text[at] !== closer) break;
    if (text[close] !== closer || !isRead(zones[close])) continue;
    if (!isSingle || !isLetter(text.charCodeAt(close + 1))) return close + 1;
    if (isSpace(text.charCodeAt(close - 1))) break;
  }
  return at;
}

function readSymbol(reading: Reading, at: number, block: Block): number {
  const { layout } = reading;
  const { text } = layout;
  const character = text[at];
  if (character in CLOSERS) {
    const end = quoteEnd(layout, at, block);
    if (end > at) {
      paint(layout, Zone.Mention, at + 1, end - 1);
      return add(reading, at, end, Type.Quote);
    }
  }
  if ("-@$/._#\\".includes(character) && (at === block.start || /[\s(]/.test(text[at - 1]))) {
    const from = at +
      (text.startsWith("--", at) || text.startsWith("./", at) || text.startsWith("__", at) ? 2 : 1);
    if (from < block.end && isLetter(text.charCodeAt(from))) return readWord(reading, at, from, block.end);
  }
  if (text.charCodeAt(at) > 0x2000) {
    const end = stickyEnd(emoji(), text, at, block.end);
    if (end > at) return add(reading, at, end, Type.Emoji);
  }
  const width = text.codePointAt(at)! > 0xffff ? 2 : 1;
  const end = Math.max(
    at + width,
    "-.<=".includes(character) ? stickyEnd(OPERATOR, text, at, block.end) : at,
  );
  return add(reading, at, end, Type.Mark);
}

function readBlock(reading: Reading, block: Block): void {
  const { layout: { text, zones }, tokens } = reading;
  for (let at = block.start; at < block.end;) {
    const zone = zones[at];
    const code = text.charCodeAt(at);
    if (zone === Zone.Mention) {
      const start = at;
      while (at < block.end && zones[at] === zone) at++;
      add(reading, start, at, Type.Code);
    } else if (!isRead(zone) || isSpace(code)) at++;
    else {
      at = isLetter(code) ? readWord(reading, at, at, block.end) : readSymbol(reading, at, block);
      const last = tokens.length - 1;
      if (zone === Zone.Link || (zones[at] === Zone.Url && tokens.type(last) !== Type.Url)) {
        tokens.mark(last, Flag.Linked);
      }
      if (last % 256 === 0) checkpoint(100);
    }
  }
}

/** Whether the token at `index` ends its sentence. `previous` is the word before it in that sentence. */
function endsSentence(text: string, tokens: TokenList, index: number, previous: string): boolean {
  const [word, next] = [tokens.word(index), tokens.start(index + 1)];
  const isQuote = tokens.type(index) === Type.Quote;
  if (!isQuote && word !== "." && word !== "!" && word !== "?" && word !== ")") return false;
  if (
    next === tokens.end(index) ||
    (tokens.type(index + 1) === Type.Mark && !"([".includes(tokens.word(index + 1)))
  ) return false;
  const isCapital = text[next] >= "A" && text[next] <= "Z";
  if (isQuote) return ".!?".includes(text[tokens.end(index) - 2]) && isCapital;
  if (word === ")") return previous === "." && isCapital;
  return word !== "." || (!ABBREVIATIONS.has(previous) && (previous !== "etc" || isCapital));
}

/** Splits every block into words and sentences, and marks the quotations and bare URLs it meets. */
export function tokenize(layout: Layout): Tokens {
  const { text } = layout;
  const tokens = new TokenList(
    layout.blocks.reduce((sum, { start, end }) => sum + end - start, 0) / CHARACTERS_A_TOKEN,
  );
  const result: Tokens = { tokens, sentences: [], blocks: [] };
  const reading: Reading = { layout, tokens, spellings: new Spellings(text), masked: [] };
  for (const block of layout.blocks) {
    checkpoint();
    const first = tokens.length;
    readBlock(reading, block);
    if (tokens.length === first) continue;
    const whole = { from: first, to: tokens.length, block };
    result.blocks.push(whole);
    const isComment = block.role === "comment" || block.role === "docstring";
    for (let i = first, from = first, opens = false; i < tokens.length; i++) {
      opens = i === from || (opens && tokens.type(i - 1) === Type.Emoji) ||
        (isComment && layout.find("\n", tokens.end(i - 1)) < tokens.start(i) &&
          !/[a-z]/.test(text[tokens.start(i)]));
      if (opens) tokens.mark(i, Flag.Opens);
      const type = tokens.type(i);
      const mayEnd = type === Type.Mark || type === Type.Quote;
      if (
        i + 1 === tokens.length ||
        (mayEnd && endsSentence(text, tokens, i, i > from ? tokens.word(i - 1) : ""))
      ) {
        tokens.mark(i, Flag.Closes);
        result.sentences.push(from === first && i + 1 === tokens.length ? whole : { from, to: i + 1, block });
        from = i + 1;
        checkpoint(0.2);
      }
    }
  }
  return result;
}
