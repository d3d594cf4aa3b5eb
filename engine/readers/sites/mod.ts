import { checkpoint } from "../../meter.ts";
import { lastAtOrBefore, type Line } from "../../text/lines.ts";
import type { Span } from "../../types.ts";
import { type Layout, Zone } from "../layout.ts";
import { type Opener, openerOf } from "./containers.ts";
import { Draft } from "./draft.ts";
import { shortcodesOf } from "./shortcodes.ts";

/** A page as CommonMark, with what the parser cannot be told. */
export interface SitePage {
  /** It has the page's lines, less the site's syntax. An empty heading stands where that ends a paragraph. */
  source: string;
  /** Stretches that are not prose although they share a line with it. In text order, and disjoint. */
  masks: (Span & { zone: Zone })[];
  /** Stretches that are read but never rewritten. */
  frozen: Span[];
  /** The lines, from 0, whose heading in `source` is the title of a block. */
  titles: Set<number>;
}

/** No page without one of these has a site's syntax. */
const SIGNS =
  /\{[{%#:]|!!!|\?\?\?|=== ?[!+"']|===[!+]|::|\/\/\/ |[`~] ?\{|\[[!^]|--8<--|\$\$|^: |<(?:pre|code|script|style)\b/im;
/** How a line starts that opens or closes a block. */
const MAY_OPEN = /[ \t]*(?:[!?=:/{([<$>`~]|-+8<|(?:[-*+]|\d{1,9}[.)]) +[`~])/y;
const BREAK = "######";
const FENCE = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?(`{3,}(?=[^`]*$)|~{3,})/;
const ALERT = /^> ?\[![A-Za-z]+\][+-]?/;
/** A footnote or a definition, whose later paragraphs are indented under it. */
const HANGING = /^(?:\[\^[^\]\s]{1,80}\]:|:(?= ))[ \t]+(?=\S)/;
/** An included file, a list of attributes, or the target of a reference. */
const SETTING = /^(?:-+8<-+(?: .*)?|\{:.*\}|\{\{ ?#\w.*\}\}|\([\w-]+\)=|<<< .*)$/;
const VERBATIM = /^<(pre|code|codeblock|script|style)\b/i;
const DEEPEST = 20;

function widthOf(indent: string): number {
  let width = 0;
  for (const character of indent) width += character === "\t" ? 4 - width % 4 : 1;
  return width;
}

function isCloser(line: string, fence: string): boolean {
  return line.length >= fence.length && line === fence[0].repeat(line.length);
}

/** Rewrites the blocks that open with a line of their own. Gives the spans of code fences, where a tag is a sample. */
function readContainers(layout: Layout, draft: Draft, from: number, page: SitePage): Span[] {
  const samples: Span[] = [];
  /** The indent of each open block whose content is indented under it. */
  const indents: number[] = [];
  const closers: string[] = [];
  let fence: { mark: string; span: Span } | undefined;
  let skipped: { ends(rest: string, indent: number): boolean; span: Span; holds: string } | undefined;
  let [inAlert, inOptions] = [false, false];

  const skip = (line: Line, holds: string, ends: (rest: string, indent: number) => boolean): void => {
    const span = { start: line.end, end: line.end, info: "text/site" };
    layout.fences.push(span);
    skipped = { ends, span, holds };
  };
  const open = (index: number, margin: string, indent: number, opener: Opener): void => {
    const { holds, closer, title, hasOptions } = opener;
    draft.set(index, `${margin}${BREAK} ${holds === "prose" && title || ""}`);
    if (holds !== "prose") {
      return skip(
        draft.line(index),
        holds,
        (rest, depth) => closer ? isCloser(rest, closer) : depth <= indent,
      );
    }
    page.titles.add(index);
    page.frozen.push(draft.line(index));
    inOptions = !!hasOptions;
    if (closer) closers.push(closer);
    else if (indents.length < DEEPEST) indents.push(indent);
  };

  for (let index = from; index < draft.starts.length; index++) {
    checkpoint();
    MAY_OPEN.lastIndex = draft.starts[index];
    if (!skipped && !inAlert && !inOptions && indents.length === 0 && !MAY_OPEN.test(draft.text)) continue;
    const line = draft.line(index);
    let lead = /^[ \t]*/.exec(line.text)![0];
    const indent = widthOf(lead);
    let rest = line.text.slice(lead.length).trimEnd();
    if (!rest) {
      inAlert = inOptions = false;
      continue;
    }
    if (skipped) {
      const isOver = skipped.ends(rest, indent);
      // A closing line belongs to the block, and a line that only stops being indented does not.
      const isOwn = !isOver || skipped.ends(rest, Infinity);
      if (isOwn) draft.set(index, "");
      if (!isOver) skipped.span.end = line.end;
      if (!isOver && skipped.holds === "unknown") layout.isPartlyRead = true;
      if (isOver) skipped = undefined;
      if (isOwn) continue;
    }
    while (indents.length > 0 && indent < indents.at(-1)! + 2) indents.pop();
    let margin = " ".repeat(Math.max(0, indent - 4 * indents.length));
    const alert = fence ? null : ALERT.exec(rest);
    inAlert = !!alert || (inAlert && rest[0] === ">");
    if (inAlert) {
      const [mark, inner] = alert ? [alert[0], ""] : /^> ?([ \t]*)/.exec(rest)!;
      page.masks.push({ start: line.start, end: line.start + lead.length + mark.length, zone: Zone.Markup });
      [lead, margin, rest] = [lead + mark, margin + inner, rest.slice(mark.length)];
      if (alert && !rest) rest = BREAK;
    }
    if (inAlert || indents.length > 0) draft.set(index, margin + rest);
    if (fence) {
      if (!isCloser(rest.replace(/^[> ]+/, ""), fence.mark)) continue;
      fence.span.end = line.end;
      fence = undefined;
      continue;
    }

    inOptions &&= /^:[\w-]+:(?: |$)/.test(rest);
    const closes = closers.length > 0 && isCloser(rest, closers.at(-1)!);
    if (closes) closers.pop();
    if (closes || inOptions || /^(?::{2,}|\/{3,})$/.test(rest) || SETTING.test(rest)) {
      draft.set(index, margin + BREAK);
      continue;
    }
    const opener = openerOf(rest);
    const mark = FENCE.exec(rest)?.[1];
    const hanging = HANGING.exec(rest)?.[0];
    const verbatim = VERBATIM.exec(rest)?.[1];
    if (opener && !(mark && opener.holds === "code")) open(index, margin, indent, opener);
    else if (mark) samples.push((fence = { mark, span: { start: line.start, end: draft.text.length } }).span);
    else if (hanging && indents.length < DEEPEST) {
      draft.set(index, margin + rest.slice(hanging.length));
      page.masks.push({
        start: line.start,
        end: line.start + lead.length + hanging.length,
        zone: Zone.Markup,
      });
      indents.push(indent);
    } else if (rest === "$$" || (verbatim && !rest.includes(`</${verbatim}>`) && !rest.endsWith("/>"))) {
      const closer = verbatim ? `</${verbatim}>` : "$$";
      if (layout.find(closer, line.end) === Infinity) continue;
      draft.set(index, margin + BREAK);
      skip(line, "code", (rest) => rest.includes(closer));
    }
  }
  return samples.concat(layout.fences).sort((a, b) => a.start - b.start);
}

/** Hides tags, and what those that hold no prose enclose. */
function readShortcodes(layout: Layout, draft: Draft, page: SitePage, samples: Span[]): void {
  const { text } = layout;
  const holds = (spans: Span[], offset: number): boolean =>
    offset < spans[lastAtOrBefore(spans.length, (i) => spans[i].start, offset)]?.end;
  const codeSpans = [
    ...text.matchAll(/(?<!`)(`{1,2})(?:[^`\n]|(?<!`)`(?!`)(?=[^\n]{0,200}``)){1,300}?\1(?!`)/g),
  ]
    .map(({ 0: whole, index }) => ({ start: index, end: index + whole.length }));
  let reached = 0;
  for (const tag of shortcodesOf(text, (offset) => holds(samples, offset) || holds(codeSpans, offset))) {
    if (tag.start < reached) continue;
    const { closer, holds: content = "prose", language = "text/site" } = tag;
    const inner = { start: tag.end, end: closer?.start ?? tag.end };
    const isHidden = content !== "prose" && content !== "raw";
    if (content === "raw") page.frozen.push(inner);
    else if (content === "comment") layout.comments.push(inner);
    else if (isHidden) layout.fences.push({ ...inner, info: content === "code" ? language : "text/site" });
    reached = isHidden ? closer!.end : tag.end;

    const [first, last] = [draft.indexAt(tag.start), draft.indexAt(reached - 1)];
    const isProse = ({ start, text }: Line): boolean => /\p{L}/u.test(text) && !holds(samples, start);
    const between = (): Line[] =>
      Array.from({ length: last - first - 1 }, (_, i) => draft.line(first + 1 + i));
    if (content === "unknown" && (first === last || between().some(isProse))) {
      layout.isPartlyRead ||= /\p{L}/u.test(text.slice(inner.start, inner.end));
    }
    const startsLine = /^\s*$/.test(text.slice(Math.max(draft.starts[first], tag.start - 200), tag.start));
    const endsLine = /^\s*$/.test(text.slice(reached, Math.min(draft.line(last).end, reached + 200)));
    page.masks.push({
      start: tag.start,
      end: reached,
      zone: content === "comment" ? Zone.Hidden : Zone.Mention,
    });
    for (let index = first + 1; index < last + Number(endsLine); index++) draft.set(index, "");
    if (startsLine && (endsLine || first < last)) draft.set(first, /^\s*/.exec(draft.get(first))![0] + BREAK);
  }
}

/**
 * Turns the syntax of the common site generators into CommonMark, line for line. It adds the blocks of code and the
 * comments that it finds to the layout. The front matter, which ends at `bodyStart`, is blanked.
 */
export function readSiteSyntax(layout: Layout, bodyStart: number): SitePage {
  const page: SitePage = { source: "", masks: [], frozen: [], titles: new Set() };
  const draft = new Draft(layout.text, layout.lines());
  const from = bodyStart && draft.indexAt(bodyStart) + 1;
  const body = layout.text.slice(bodyStart);
  for (let index = 0; index < from; index++) draft.set(index, "");
  if (SIGNS.test(body)) {
    const samples = readContainers(layout, draft, from, page);
    if (/\{[{%]/.test(body)) readShortcodes(layout, draft, page, samples);
  }
  page.source = draft.toString();
  page.masks.sort((a, b) => a.start - b.start);
  page.frozen.sort((a, b) => a.start - b.start);
  return page;
}
