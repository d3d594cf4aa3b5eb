import MarkdownIt from "markdown-it";
import { checkpoint } from "../meter.ts";
import { lineStarts } from "../text/lines.ts";
import type { Dialect } from "./inline.ts";

type Parser = InstanceType<typeof MarkdownIt>;

export type Token = ReturnType<Parser["parse"]>[number];

const parsers: Partial<Record<Dialect, Parser>> = {};

type State = Parser["block"]["State"];

/** The parser's own state walks every character to fill five growing arrays, at twice the memory of these. */
function withTypedLines(State: State): State {
  return class extends State {
    constructor(...[src, ...others]: ConstructorParameters<State>) {
      super("", ...others);
      const starts = lineStarts(src);
      // A last line that is blank is no line to the parser.
      const count = starts.length - Number(/^[ \t]*$/.test(src.slice(starts.at(-1))));
      const all = new Int32Array(5 * (count + 1));
      const [bMarks, eMarks, tShift, sCount, bsCount] = [0, 1, 2, 3, 4].map((i) =>
        all.subarray(i * (count + 1), (i + 1) * (count + 1))
      );
      for (let line = 0; line < count; line++) {
        let [at, width] = [starts[line], 0];
        for (let code = src.charCodeAt(at); code === 32 || code === 9; code = src.charCodeAt(++at)) {
          width += code === 9 ? 4 - width % 4 : 1;
        }
        bMarks[line] = starts[line];
        eMarks[line] = line + 1 < starts.length ? starts[line + 1] - 1 : src.length;
        tShift[line] = at - starts[line];
        sCount[line] = width;
      }
      bMarks[count] = eMarks[count] = src.length;
      Object.assign(this, { src, bMarks, eMarks, tShift, sCount, bsCount, lineMax: count });
    }
  };
}

/** Block structure only. MDX has no indented code, and the content of its tags is Markdown. */
export function parserFor(dialect: "markdown" | "mdx"): Parser {
  if (parsers[dialect]) return parsers[dialect];
  const parser = new MarkdownIt({ html: dialect === "markdown" })
    .disable(["inline", "linkify", "replacements", "smartquotes", "text_join"])
    .disable(dialect === "mdx" ? ["code"] : []);
  parser.block.State = withTypedLines(parser.block.State);
  // A rule that matches nothing. The parser tries it before every block, and on each line that might end one.
  parser.block.ruler.before("table", "checkpoint", (state, line, _end, isLookingAhead) => {
    // The tokens so far are read and dropped, so a long document never holds them all. The last one stays,
    // since it tells whether the next paragraph starts a list item.
    if (!isLookingAhead && state.tokens.length > 1000) {
      (state.env.read as (tokens: Token[]) => void)(state.tokens.splice(0, state.tokens.length - 1));
    }
    checkpoint(2 + (state.eMarks[line] - state.bMarks[line]) / 20);
    return false;
  }, { alt: ["paragraph", "reference", "blockquote", "list"] });
  return parsers[dialect] = parser;
}
