import { weaklyCached } from "../../data/cached.ts";
import { checkpoint } from "../../meter.ts";
import type { TokenList } from "../../text/token_list.ts";
import type { Run } from "../../text/tokens.ts";
import type { Scan } from "../scan.ts";
import { stem, stemSet, wordSet } from "./words.ts";

/** Words that bring in a cause, a purpose, or how things were before. */
const CAUSES = wordSet(
  "because since so otherwise previously formerly was were wasn't weren't didn't doesn't don't isn't can't cannot " +
    "could couldn't would wouldn't won't but why currently motivation rationale due hence therefore thus until " +
    "longer never twice too wrong wrongly incorrectly unused obsolete broke broken stale flaky slow unsafe",
);
const EFFECTS = stemSet(
  "avoid prevent cause need require allow let crash hang leak panic deadlock overflow corrupt break fail regress",
);
/** After "to", these say what a change is for. */
const AIMS = stemSet(
  "reduce save keep stop speed make match fix ensure enable support work cut catch protect unblock prepare comply " +
    "silence satisfy help simplify eliminate preserve",
);
const SUBJECTS = wordSet("it they we there this");

/** For each token, how many before it are a sign of a reason. Several rules ask, so it is worked out once. */
const tallyOf = weaklyCached((tokens: TokenList): Int32Array => {
  const stems = tokens.terms.map(({ word }) => stem(word));
  const tally = new Int32Array(tokens.length + 1);
  for (let at = 0, last = ""; at < tokens.length; last = tokens.word(at++)) {
    checkpoint(0.1);
    const [word, root] = [tokens.word(at), stems[tokens.termIndex(at)]];
    const isSign = CAUSES.has(word) || EFFECTS.has(root) || (last === "to" && AIMS.has(root)) ||
      (last === "," && word === "which") || (last === "as" && SUBJECTS.has(word));
    tally[at + 1] = tally[at] + Number(isSign);
  }
  return tally;
});

/** Whether a sentence or item says why. It errs toward yes, since no advice may cost a message its reason. */
export function givesReason({ tokens }: Scan, { from, to }: Pick<Run, "from" | "to">): boolean {
  const tally = tallyOf(tokens);
  return tally[to] > tally[from];
}
