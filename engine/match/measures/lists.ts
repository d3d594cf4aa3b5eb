import { Type } from "../../text/token_list.ts";
import type { Run } from "../../text/tokens.ts";
import type { Span } from "../../types.ts";
import { type Measure, runAt, type Scan, spanOf, wordCount } from "../scan.ts";
import { listings } from "./listings.ts";
import { COMMANDS, EDIT_VERBS, stem, wordSet } from "./words.ts";

const CONNECTIVES = wordSet("and but so because which therefore however thus hence or");

function listsOf(scan: Scan): Run[][] {
  const items = scan.blocks.filter(({ block }) => block.role === "item");
  return [...Map.groupBy(items, ({ block }) => block.list).values()];
}

/** Bold words that start a line of a block. A bold link or code span is a name, which may well stand out. */
function boldOpeners(scan: Scan, role: string): (Span & { run: Run; isFollowed: boolean })[] {
  const { tokens, layout, text } = scan;
  return layout.strong.flatMap((span) => {
    const last = tokens.indexAt(span.end - 1);
    const run = last < 0 ? undefined : runAt(scan, scan.blocks, tokens.start(last));
    const first = tokens.indexAt(span.start - 1) + 1;
    if (run?.block.role !== role || first > last || first < run.from || last - first > 8) return [];
    const before = first - (first > run.from && tokens.type(first - 1) === Type.Emoji ? 2 : 1);
    const startsLine = before < run.from || layout.find("\n", tokens.end(before)) < span.start;
    const isName = tokens.slice(first, last + 1).every((token) => token.type !== Type.Word || token.linked);
    if (!startsLine || isName) return [];
    return [{ ...span, run, isFollowed: last + 1 < run.to || text[tokens.start(last)] === ":" }];
  });
}

export const boldLead: Measure = (scan) =>
  boldOpeners(scan, "item").map(({ start, end }) => ({ start, end }));

/** "**Status**: done" as a line of a paragraph. */
export const boldLabel: Measure = (scan) =>
  boldOpeners(scan, "paragraph")
    .filter(({ start, end, isFollowed }) =>
      isFollowed && /:\W{0,2}$/.test(scan.text.slice(start, end + 1).trimEnd())
    )
    .map(({ start, end }) => ({ start, end }));

/** Lists of a few bare words each, with no code, link or full sentence in them. */
export const fragmentList: Measure = (scan, { items, maxWords }) => {
  const listed = listings(scan);
  const isFragment = (run: Run): boolean =>
    !listed.has(run) && run.to - run.from <= 2 * Number(maxWords) && wordCount(scan, run) >= 2 &&
    wordCount(scan, run) <= Number(maxWords) &&
    !/^[.?!;,:]$/.test(scan.tokens.word(run.to - 1)) &&
    scan.tokens.slice(run.from, run.to).every(({ type, linked }) =>
      type !== Type.Code && type !== Type.Url && !linked
    );
  return listsOf(scan).filter((list) =>
    list.length >= Number(items) && list.filter(isFragment).length >= 0.75 * list.length
  )
    .map((list) => spanOf(scan, list[0])).sort((a, b) => a.start - b.start);
};

/** Items that only make sense read in a row, because they start with "because", "so" or "but". */
export const choppedProse: Measure = (scan) =>
  listsOf(scan).flatMap((list) => {
    const joined = list.filter(({ from }) => CONNECTIVES.has(scan.tokens.word(from)));
    return joined.length >= 2 ? [spanOf(scan, joined[0])] : [];
  }).sort((a, b) => a.start - b.start);

/** An item whose first verb has another form than that of most items in its list. */
export const unparallelList: Measure = (scan) => {
  const formOf = ({ from }: Run): string | undefined => {
    const { word } = scan.tokens.at(from);
    if (!EDIT_VERBS.has(stem(word)) && !COMMANDS.has(word) && !COMMANDS.has(stem(word))) return undefined;
    return /ing$/.test(word)
      ? "an -ing form"
      : /ed$/.test(word)
      ? "a past form"
      : /[^s]s$/.test(word)
      ? undefined
      : "a plain verb";
  };
  return listsOf(scan).flatMap((list) => {
    const forms = Map.groupBy(list.filter(formOf), (run) => formOf(run)!);
    const [usual, other] = [...forms].sort((a, b) => b[1].length - a[1].length);
    if (!other || usual[1].length < 2 || usual[1].length <= list.length / 2) return [];
    return [{ ...spanOf(scan, { from: other[1][0].from, to: other[1][0].from + 1 }), detail: usual[0] }];
  }).sort((a, b) => a.start - b.start);
};
