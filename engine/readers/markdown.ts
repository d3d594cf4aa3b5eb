import { checkpoint } from "../meter.ts";
import { lineEnd, lineStarts } from "../text/lines.ts";
import type { Span } from "../types.ts";
import { type Dialect, readInline } from "./inline.ts";
import { addBlock, type Block, type Layout, newLayout, paint, type Role, Zone } from "./layout.ts";
import { parserFor, type Token } from "./markdown_parser.ts";
import { readSiteSyntax, type SitePage } from "./sites/mod.ts";

type BlockReader = (block: Block, dialect: Dialect) => void;

/** With all its fields from the start, every block has one shape in memory, and code that reads them stays fast. */
function newBlock(role: Role, start: number, end: number): Block {
  return { role, start, end, level: undefined, list: undefined, ordered: undefined };
}

function frontMatterEnd(text: string): number {
  const opener = /^(---|\+\+\+)[ \t]*\n(?=[ \t]*(?:#|\[|["']?[\w$ .-]{1,80}["']?[ \t]*[:=]))/.exec(text);
  if (!opener) return 0;
  const closer = opener[1] === "---" ? /^(?:---|\.\.\.)[ \t]*$/gm : /^\+\+\+[ \t]*$/gm;
  closer.lastIndex = opener[0].length;
  return closer.test(text) ? closer.lastIndex : 0;
}

/** Calls `visit` with the part of each span that lies in a block. Blocks must come in text order. */
function overlapper<T extends Span>(spans: T[]): (block: Span, visit: (part: T) => void) => void {
  let next = 0;
  return ({ start, end }, visit) => {
    while (next < spans.length && spans[next].end <= start) next++;
    for (let i = next, reached = start; reached < end && i < spans.length && spans[i].start < end; i++) {
      const from = Math.max(reached, spans[i].start);
      reached = Math.max(from, Math.min(end, spans[i].end));
      if (from < reached) visit({ ...spans[i], start: from, end: reached });
    }
  };
}

function blockReader(layout: Layout, { masks, frozen }: SitePage): BlockReader {
  const [eachMask, eachFrozen] = [overlapper(masks), overlapper(frozen)];
  const { zones } = layout;
  const mask = ({ zone, start, end }: SitePage["masks"][number]): void => paint(layout, zone, start, end);
  const freeze = ({ start, end }: Span): void => {
    for (let at = start; at < end; at++) if (zones[at] === Zone.Text) zones[at] = Zone.Link;
  };
  return (block, dialect) => {
    addBlock(layout, block);
    eachMask(block, mask);
    readInline(layout, block, dialect);
    eachFrozen(block, freeze);
  };
}

function readRow(layout: Layout, start: number, dialect: Dialect, readBlock: BlockReader): void {
  const row = layout.text.slice(start, lineEnd(layout.text, start));
  paint(layout, Zone.Markup, start, start + row.length);
  let from = start;
  for (const cell of row.split(/(?<!\\)\|/)) {
    checkpoint();
    if (cell.trim()) readBlock(newBlock("cell", from, from + cell.length), dialect);
    from += cell.length + 1;
  }
}

/** Reads CommonMark with tables and front matter, or MDX, and the syntax that site generators add to them. */
export function readMarkdown(text: string, dialect: "markdown" | "mdx" = "markdown"): Layout {
  const layout = newLayout(text);
  const starts = layout.lines();
  const page = readSiteSyntax(layout, frontMatterEnd(text));
  const readBlock = blockReader(layout, page);
  const endOf = (line: number): number => (starts[line] ?? text.length + 1) - 1;
  const lists: { list: number; ordered: boolean }[] = [];
  let quotes = 0;
  let listCount = 0;

  const read = (tokens: Token[]): void =>
    tokens.forEach((token, index) => {
      const { type, tag, nesting, map } = token;
      checkpoint(0.5);
      if (tag === "blockquote") quotes += nesting;
      else if (tag === "ul" || tag === "ol") {
        if (nesting > 0) lists.push({ list: listCount++, ordered: tag === "ol" });
        else lists.pop();
      }
      if (quotes > 0 || !map) return;

      const first = starts[map[0]];
      if (type === "fence") {
        const start = Math.min(endOf(map[0] + 1) + 1, text.length);
        const contentLines = lineStarts(token.content).length - Number(token.content.endsWith("\n"));
        const end = token.content ? endOf(map[0] + 1 + contentLines) : start;
        layout.fences.push({ start, end, info: token.info.trim() });
      } else if (type === "html_block") {
        readBlock(newBlock("paragraph", first, endOf(map[1])), "markdown");
      } else if (type === "tr_open") {
        readRow(layout, first, dialect, readBlock);
      } else if (
        type === "inline" && token.content && tokens[index - 1].tag !== "td" && tokens[index - 1].tag !== "th"
      ) {
        if (dialect === "mdx" && token.level === 1 && /^(?:import|export)\s/.test(token.content)) return;
        const opener = tokens[index - 1];
        const opening = token.content.slice(0, lineEnd(token.content, 0));
        const head = (opening.includes("\ufffd") ? opening.split("\ufffd")[0] : opening).trim();
        const line = text.slice(first, endOf(map[0] + 1));
        const start = first +
          (line.endsWith(head) ? line.length - head.length : Math.max(0, line.lastIndexOf(head)));
        const block = newBlock("paragraph", start, endOf(map[1]));
        if (page.titles.has(map[0])) block.end = Math.min(block.end, start + token.content.length);
        else if (opener.type === "heading_open") {
          block.role = "heading";
          block.level = Number(opener.tag[1]);
          if (opener.markup[0] === "#") block.end = Math.min(block.end, start + token.content.length);
        } else if (tokens[index - 2]?.type === "list_item_open") {
          block.role = "item";
          block.level = lists.length;
          ({ list: block.list, ordered: block.ordered } = lists.at(-1)!);
          if (/^\[[ xX]\] /.test(token.content)) block.start += 4;
        }
        paint(layout, Zone.Markup, first, block.start);
        readBlock(block, dialect);
      }
    });
  read(parserFor(dialect).parse(page.source, { read }));
  for (const spans of [layout.fences, layout.comments]) spans.sort((a, b) => a.start - b.start);
  return layout;
}

export function readMdx(text: string): Layout {
  return readMarkdown(text, "mdx");
}
