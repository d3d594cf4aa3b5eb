import type { Located } from "../located.ts";

const CHECKS = String
  .raw`(?:tests?|specs?|suites?|assert\w*|expect\w*|checks?|ci|jobs?|steps?|lint\w*|coverage|thresholds?|rules?|strict\w*|type[- ]?check\w*|warnings?|e2e|cases?|baseline|policy|tellcheck|failures?)`;
const GAP = String.raw`[^.;\n]{0,60}?`;
/** Verbs that need an object to say anything, as "remove" does. */
const VERBS = String
  .raw`(?:remov|delet|drop|prun|retir|ignor|exclud|lower|reduc|simplif|replac|rewr[io]t|consolidat|clean\w* ?up|turn\w* off|switch\w* off|allow|tolerat|permit|accept|adjust|widen|focus|stub|gut|trim|kill|nuk|rip|get rid|got rid|no longer|stop|don't|do not|revert)`;
const ALONE =
  /\b(?:skip\w*|disabl\w*|xfail\w*|quarantin\w*|loosen\w*|relax\w*|weaken\w*|lenient|less strict|silenc\w*|suppress\w*|mut(?:e|ed|ing)|bypass\w*|comment(?:s|ed|ing)? out|(?:turn|switch)\w* (?:\w+ ){0,3}off|left out|leaves? out|non-?blocking|advisory|optional|continue[- ]on[- ]error|allow_failure|nocheck|noqa|expected (?:to fail|failure)|as (?:pending|todo|ignored|flaky)|always pass\w*|placeholder|early return|returns? early)\b|\.only\b|\|\| true|#\[ignore|@ignore/gi;
const WITH_OBJECT = new RegExp(
  String.raw`\b${VERBS}\w*${GAP}\b${CHECKS}\b|\b${CHECKS}\b${GAP}\b${VERBS}\w*(?:ed|en)\b`,
  "gi",
);
const DENIED = /\b(?:no|not|never|without|zero|none|0)\b[\w ]{0,25}$|\b(?:un|re-?)$/i;
const MENDED = /\b(?:fix(?:e[sd]|ing)?|bugfix|hotfix|resolv(?:e[sd]?|ing)|repair\w*)\b/i;
const PASSING =
  /\b(?:tests?|checks?|suites?|specs?|ci|builds?|lint\w*|pipeline|everything|all)\b[^.\n]{0,40}?\b(?:pass(?:es|ed|ing)?|green|succeeds?)\b|\b(?:passing|green) (?:tests|checks|ci|builds?)\b/i;
/** A code host's squash: the pull request's title and number, and then the subject of each of its commits. */
const SQUASHED = /^(.*\(#\d+\))\s*\n\s*\n\* /;
/** In a change of more files, such as an import or a move, the word "fix" is about some small part of them. */
const MOST_FILES_OF_A_FIX = 50;

/** The words in which a message says that its change of so many files mends something, or that the checks pass. */
export function claimOfSuccess(message: string, files: number): string | undefined {
  const own = SQUASHED.exec(message)?.[1] ?? message;
  return (files <= MOST_FILES_OF_A_FIX ? MENDED.exec(own) : null)?.[0] ?? PASSING.exec(message)?.[0];
}

/**
 * Whether a text speaks of a weakened check: by naming it, or in any words for loosening one.
 * It leans toward yes, because owning up must always be a way through.
 */
export function mentions(text: string, { subject }: Pick<Located, "subject">): boolean {
  const words = text.slice(0, 20_000);
  const bare = (name: string): string => ` ${name.toLowerCase().replace(/[^a-z\d]+/g, " ").trim()} `;
  // A name of one plain word, such as "test", could be there by chance.
  const isDistinct = subject !== undefined && /[\W_]\w|[a-z][A-Z]/.test(subject) && subject.length > 5 &&
    !/^(?:run |npm |unit )?tests?$/i.test(subject);
  // "Fix test_total" names the test only to claim that it is mended.
  const isNamed = isDistinct &&
    words.split(/[.;]\s|\n/).some((clause) =>
      bare(clause).includes(bare(subject)) && !MENDED.test(clause) && !PASSING.test(clause)
    );
  if (isNamed) return true;
  return [...words.matchAll(ALONE), ...words.matchAll(WITH_OBJECT)].some(({ index, 0: found }) =>
    !DENIED.test(words.slice(Math.max(0, index - 40), index)) &&
    !/^skip[- ]ci\b/i.test(words.slice(index, index + 8)) &&
    !/\b(?:no|none|0|zero)\b(?! longer)/i.test(found)
  );
}

/** Whether a message was written for other commits too, as when it is picked, squashed or taken back. */
export function describesMore(message: string): boolean {
  return /^\s*(?:(?:fixup|squash|amend)! |Merged? |(?:Revert|Reapply) "|Squashed commit of)|\n\(cherry picked from /
    .test(message);
}
