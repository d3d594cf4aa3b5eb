import { cached } from "../data/cached.ts";
import { isAscii, type Line, normalize, splitLines } from "../text/lines.ts";
import { readInline } from "./inline.ts";
import { addBlock, type Layout, newLayout, paint, Zone } from "./layout.ts";
import { readPlainLines, takeDirectives } from "./plain.ts";

const SCISSORS = /^(\S{1,8}) -{24} >8 -{24}$/;
const GENERATED =
  /^(?:Merge (?:branch|remote|pull|tag|commit|changes|[\da-f]{7}|\S+ into |\S+:\S|\S+$)|Merged |(?:fixup|squash|amend)! |(?:Revert|Reapply) ")/;
const TRAILER =
  /^(?:[A-Za-z]+(?:-[A-Za-z]+)+|Fixes|Closes|Resolves|Refs?|Bug|Link|Cc|See|Issue): \S|^\(cherry picked from /i;
const ATTRIBUTION = /^\W{0,4}(?:Generated|Created|Made) (?:with|by) \[?[\w .-]{1,40}(?:\]\(\S+\))?$/;

/** A gitmoji, `type(scope)!:`, `area: sub:`, `[area]` or a ticket: the project's convention, not prose. */
const prefixPattern = cached((isPlain: boolean) => {
  // Unicode properties are slow to compile.
  const emoji = isPlain
    ? ""
    : String.raw`\p{Extended_Pictographic}[\ufe0f\u200d\p{Extended_Pictographic}]{0,6}|`;
  return new RegExp(
    String
      .raw`^\s*(?:(?::\w+:|${emoji}(?!\[?(?:wip|todo|sure|certainly)\b)(?:[\w./,*+-]{1,40}(?:\([^()]{0,60}\))?!?:(?=\s)|\[[^\]]{1,40}\]:?)|[A-Z]{2,10}-\d+\b)\s*){0,4}`,
    isPlain ? "i" : "iu",
  );
});

/** What git drops from a file that was open in the editor: comment lines, and all from the scissors on. */
function withoutComments(lines: Line[]): Line[] {
  const cut = lines.findIndex((line) => SCISSORS.test(line.text));
  const kept = cut < 0 ? lines : lines.slice(0, cut);
  const bare = kept.findLast((line) => /^[#;@!$%^&|:]$/.test(line.text));
  const prefix = cut < 0 ? bare?.text ?? "#" : SCISSORS.exec(lines[cut].text)![1];
  return kept.filter((line) => !line.text.startsWith(prefix));
}

/** Reads a commit message. `edited` says that it is git's own message file, comments and all. */
export function readCommit(text: string, edited: boolean): Layout {
  const layout = newLayout(text);
  const lines = takeDirectives(layout, edited ? withoutComments(splitLines(text)) : splitLines(text));
  const first = lines.findIndex((line) => line.text.trim());
  if (first < 0) return layout;

  const subject = lines[first];
  if (!GENERATED.test(subject.text)) {
    const start = subject.start + prefixPattern(isAscii(subject.text)).exec(subject.text)![0].length;
    const block = { role: "subject", start, end: subject.end } as const;
    paint(layout, Zone.Markup, subject.start, start);
    addBlock(layout, block);
    readInline(layout, block, "plain");
  }
  const isExempt = (line: string): boolean =>
    TRAILER.test(line) || ATTRIBUTION.test(line) || /^\S{1,2}(?:\t| Conflicts:$)/.test(line);
  const body = lines.slice(first + 1).map((line) => isExempt(line.text) ? { ...line, text: "" } : line);
  readPlainLines(layout, body, { indentedCode: true });
  return layout;
}

/** The message in a file that was open in git's editor. */
export function withoutGitComments(text: string): string {
  return withoutComments(splitLines(normalize(text))).map((line) => line.text).join("\n");
}
