import { once } from "../data/cached.ts";
import { checkpoint } from "../meter.ts";
import type { Span } from "../types.ts";
import { type Layout, paint, Zone } from "./layout.ts";

export type Dialect = "plain" | "markdown" | "mdx";

/** Paints one construct that starts at `at`, and gives the offset to go on from. */
type Handler = (scan: Scan, at: number) => number;

interface Scan extends Span {
  layout: Layout;
  text: string;
  dialect: Dialect;
  brackets: number[];
  /** Where the open bold run starts, or -1. */
  strong: number;
  /** Starts of this block's backtick runs, by length. Built when the first run is met. */
  ticks?: Map<number, { starts: number[]; next: number }>;
}

const TAG =
  /<\/?([A-Za-z][\w.:-]*)(?:\s(?:"[^"<]{0,2000}"|'[^'<]{0,2000}'|\{[^{}<]{0,500}\}|[^<>"']){0,500})?\/?>/y;
const AUTOLINK = /<(?:[A-Za-z][\w+.-]{1,31}:|[\w.+-]{1,64}@)[^\s<>]{0,2000}>/y;
const DESTINATION =
  /\(\s{0,20}(?:<[^<>\n]{0,2000}>|(?:[^\s()\\]|\\\S|\((?:[^\s()]|\((?:[^\s()]|\([^\s()]{0,200}\)){0,200}\)){0,200}\)){0,2000})(?:\s{1,20}(?:"[^"]{0,500}"|'[^']{0,500}'|\([^()]{0,500}\)))?\s{0,20}\)/y;
const LABEL = /\[[^[\]]{0,200}\]/y;
/** What Kramdown, MkDocs and Pandoc attach to a heading, link or span, or the role before MyST's code span. */
const ATTRIBUTES = /\{(?::| ?[#.][A-Za-z])[^{}\n]{0,200}\}|\{[a-z][\w:-]{0,40}\}(?=`)/y;
const ENTITY = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});/iy;
const VERBATIM_TAGS = new Set("code kbd samp var tt pre script style q blockquote math svg".split(" "));
const wordCharacter = once(() => /[\p{L}\p{N}]/u);

function matchAt(scan: Scan, pattern: RegExp, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  const match = pattern.exec(scan.text);
  return match && pattern.lastIndex <= scan.end ? match : null;
}

function mark(scan: Scan, zone: Zone, start: number, end: number): number {
  paint(scan.layout, zone, start, end);
  return end;
}

function runEnd({ text, end }: Scan, at: number): number {
  let next = at;
  while (next < end && text[next] === text[at]) next++;
  return next;
}

/** Paints from `at` through `closer` if the block has one; otherwise the opener is ordinary text. */
function through(scan: Scan, zone: Zone, at: number, opener: string, closer: string): number {
  const end = scan.layout.find(closer, at + opener.length) + closer.length;
  return end <= scan.end ? mark(scan, zone, at, end) : at + opener.length;
}

const codeSpan: Handler = (scan, at) => {
  if (!scan.ticks) {
    scan.ticks = new Map();
    for (let run = at; run < scan.end; run = scan.layout.find("`", runEnd(scan, run))) {
      const length = runEnd(scan, run) - run;
      if (!scan.ticks.has(length)) scan.ticks.set(length, { starts: [], next: 0 });
      scan.ticks.get(length)!.starts.push(run);
    }
  }
  const end = runEnd(scan, at);
  const runs = scan.ticks.get(end - at);
  while (runs && runs.starts[runs.next] < end) runs.next++;
  const closer = runs?.starts[runs.next];
  return closer === undefined ? end : mark(scan, Zone.Mention, at, closer + end - at);
};

const emphasis: Handler = (scan, at) => {
  const end = runEnd(scan, at);
  const before = at > scan.start ? scan.text[at - 1] : " ";
  const after = end < scan.end ? scan.text[end] : " ";
  if (!before.trim() && !after.trim()) return end;
  if (scan.text[at] !== "*" && wordCharacter().test(before) && wordCharacter().test(after)) return end;
  if (scan.text[at] === "~") return end - at === 2 ? mark(scan, Zone.Markup, at, end) : end;
  if (end - at >= 2 && scan.strong >= 0 && before.trim()) {
    scan.layout.strong.push({ start: scan.strong, end });
    scan.strong = -1;
  } else if (end - at >= 2) scan.strong = at;
  return mark(scan, Zone.Markup, at, end);
};

const openBracket: Handler = (scan, at) => {
  if (scan.text[at + 1] === "^" && matchAt(scan, LABEL, at)) return mark(scan, Zone.Url, at, LABEL.lastIndex);
  scan.brackets.push(at);
  return at + 1;
};

const closeBracket: Handler = (scan, at) => {
  const open = scan.brackets.pop();
  if (open === undefined) return at + 1;
  const target = matchAt(scan, DESTINATION, at + 1) ?? matchAt(scan, LABEL, at + 1);
  const { zones } = scan.layout;
  // Bare brackets may be a shortcut link, so their words must not be rewritten either.
  for (let i = Math.max(open + 1, at - 1000); i < at; i++) if (zones[i] === Zone.Text) zones[i] = Zone.Link;
  if (!target) return at + 1;
  mark(scan, Zone.Markup, scan.text[open - 1] === "!" ? Math.max(open - 1, scan.start) : open, open + 1);
  mark(scan, Zone.Markup, at, at + 1);
  return mark(scan, Zone.Url, at + 1, at + 1 + target[0].length);
};

const angleBracket: Handler = (scan, at) => {
  if (scan.text.startsWith("<!--", at)) {
    const end = through(scan, Zone.Hidden, at, "<!--", "-->");
    if (end > at + 4) scan.layout.comments.push({ start: at + 4, end: end - 3 });
    return end;
  }
  if (matchAt(scan, AUTOLINK, at)) return mark(scan, Zone.Url, at, AUTOLINK.lastIndex);
  const tag = matchAt(scan, TAG, at);
  if (!tag) return at + 1;
  mark(scan, Zone.Markup, at, at + tag[0].length);
  const isOpening = tag[0][1] !== "/" && !tag[0].endsWith("/>");
  if (isOpening && VERBATIM_TAGS.has(tag[1].toLowerCase())) {
    return through(scan, Zone.Mention, at, tag[0], `</${tag[1]}>`);
  }
  return at + tag[0].length;
};

const brace: Handler = (scan, at) => {
  if (scan.text.startsWith("{/*", at)) {
    const end = through(scan, Zone.Hidden, at, "{/*", "*/}");
    if (end > at + 3) scan.layout.comments.push({ start: at + 3, end: end - 3 });
    return end;
  }
  if (matchAt(scan, ATTRIBUTES, at)) return mark(scan, Zone.Markup, at, ATTRIBUTES.lastIndex);
  if (scan.text.startsWith("{# ", at)) return through(scan, Zone.Hidden, at, "{#", "#}");
  if (scan.text[at + 1] === "{") return through(scan, Zone.Mention, at, "{{", "}}");
  if (scan.text[at + 1] === "%") return through(scan, Zone.Mention, at, "{%", "%}");
  return scan.dialect === "mdx" ? through(scan, Zone.Mention, at, "{", "}") : at + 1;
};

const dollar: Handler = (scan, at) => {
  const { text } = scan;
  if (text[at + 1] === "$") return through(scan, Zone.Mention, at, "$$", "$$");
  // Prices also come in pairs, so inline maths must hug its dollars and not run into a digit.
  const close = scan.layout.find("$", at + 1);
  const isMaths = close < scan.end && close - at < 120 &&
    /^\$[^\s\d][^\n`]*(?<=\S)\$(?!\w)/.test(text.slice(at, close + 2));
  return isMaths ? mark(scan, Zone.Mention, at, close + 1) : at + 1;
};

const escape: Handler = (scan, at) =>
  /[!-/:-@[-`{-~\n]/.test(scan.text[at + 1] ?? "") ? mark(scan, Zone.Markup, at, at + 1) + 1 : at + 1;

const entity: Handler = (scan, at) =>
  matchAt(scan, ENTITY, at) ? mark(scan, Zone.Markup, at, ENTITY.lastIndex) : at + 1;

const BARE_URL = /:\/\/[^\s<>`[\]|*]*/y;

/** Steps over a bare URL, whose underscores and dollars are not markup. The word pass marks it. */
const colon: Handler = (scan, at) => matchAt(scan, BARE_URL, at) ? BARE_URL.lastIndex : at + 1;

function byCode(handlers: Record<string, Handler>): (Handler | undefined)[] {
  return Array.from({ length: 128 }, (_, code) => handlers[String.fromCharCode(code)]);
}

const PLAIN = { "`": codeSpan, "*": emphasis, ":": colon };
const MARKDOWN = byCode({
  ...PLAIN,
  "<": angleBracket,
  "&": entity,
  "{": brace,
  "_": emphasis,
  "~": emphasis,
  "[": openBracket,
  "]": closeBracket,
  "$": dollar,
  "\\": escape,
});
const HANDLERS = { plain: byCode(PLAIN), markdown: MARKDOWN, mdx: MARKDOWN };

/**
 * Paints the code spans, links, tags and emphasis of one block. markdown-it gives no inline
 * positions, so this is done here, and a test compares it with markdown-it's own reading.
 */
export function readInline(layout: Layout, { start, end }: Span, dialect: Dialect): void {
  const { text, zones } = layout;
  const handlers = HANDLERS[dialect];
  const scan: Scan = { layout, text, start, end, dialect, brackets: [], strong: -1 };
  for (let at = start; at < end;) {
    const code = text.charCodeAt(at);
    const handler = code < 128 ? handlers[code] : undefined;
    if (handler) checkpoint(2);
    at = handler && zones[at] === Zone.Text ? handler(scan, at) : at + 1;
  }
}
