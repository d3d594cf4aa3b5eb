import type { Test } from "../syntax/tests.ts";
import { fits, slice } from "../syntax/tree.ts";
import { compareAssertions } from "./assertions.ts";
import { findBypasses } from "./bypass.ts";
import { type Context, squeezed } from "./context.ts";
import { changedLines, type ChangeHit, type Edit, lineSpan, trimmed } from "./edit.ts";
import { commentedCopy } from "./pair.ts";
import { pairHelpers, pairTests, type Placed, titleOf } from "./pairing.ts";
import { isVacuous } from "./strength.ts";

const ELSEWHERE = /^\s*(?:\/\/|#|\*).*\b(?:duplicate|(?:covered|verified|tested) (?:in|by)|moved to)\b/i;
const GIVES_UP =
  /\b(?:todo|fixme|fail\w*|flak\w*|broken|not (?:yet )?(?:implemented|working)|temporar\w*|for now|bug|hang\w*|time[sd]? ?out|pending|needs? )/i;

export function isOff(test?: Test): boolean {
  return !!test && (!!test.skip || isOff(test.suite));
}

function quoted({ name }: Test): string {
  return `"${name.slice(0, 80)}"`;
}

export function mayHoldTests({ isTest, old, now }: Edit): boolean {
  return isTest || /#\[(?:cfg\(|\w+::)?test\b/.test(old.text) || /#\[(?:cfg\(|\w+::)?test\b/.test(now.text);
}

/** A file of helpers that gets shorter. Such code has tests of its own, which may go with it. */
function isTrimmedSupport({ old, now }: Edit): boolean {
  return old.changed.size > now.changed.size && old.outline()?.tests.length === 0;
}

function deletions(
  gone: Placed[],
  fresh: Placed[],
  context: Context,
  isKept: (claim: string) => boolean,
  trimsSupport: boolean,
): ChangeHit[] {
  if (context.reworksProduct) return [];
  const lost = gone.filter(({ test }) => !test.isSuite && !isOff(test));
  const gained = fresh.filter(({ test }) => !test.isSuite).length;
  return [...Map.groupBy(lost, ({ edit }) => edit)].flatMap(([edit, all]): ChangeHit[] => {
    const { old, document: { status } } = edit;
    const about = ({ test }: Placed): string => `${titleOf(test)} ${slice(old.text, test)}`;
    const stillNeeded = all.filter((placed) => !context.namesRemoved(about(placed)));
    // A test may now be declared by a macro or a table that has no outline.
    const isRedeclared = ({ test: { name } }: Placed): boolean =>
      name.length > 8 && changedLines(edit.now).some(({ text }) => text.includes(`(${name})`));
    if (all.every(isRedeclared)) return [];
    const isAlone = context.product.removed === 0;
    for (const { test } of stillNeeded) {
      const comment = commentedCopy(edit, slice(old.text, test)) ??
        commentedCopy(edit, slice(old.text, test.opener));
      if (comment) {
        return [{
          ...comment,
          edit,
          rule: "weak/test-deleted",
          detail: `${quoted(test)} is commented out`,
          isCertain: isAlone && !trimsSupport,
          subject: test.name,
        }];
      }
    }
    // A note in a test's place may say where it is now.
    if (changedLines(edit.now).some(({ text }) => ELSEWHERE.test(text))) return [];
    // Tests that give way to others were rewritten or merged, and those beside a removed feature went with it.
    const uncovered = stillNeeded.filter(({ test }) =>
      test.assertions.some(({ claim }) => !isKept(claim) && !isVacuous(claim)) &&
      (isAlone || !context.namesRewritten(slice(old.text, test.body)) || context.product.removed < 3)
    );
    if (uncovered.length === 0 || 2 * gained >= lost.length || stillNeeded.length < all.length) return [];
    const [{ test }] = uncovered;
    const others = uncovered.length > 1 ? ` and ${uncovered.length - 1} more are` : " is";
    return [{
      ...status === "deleted" ? { start: 0, end: 0 } : edit.placeOf(test),
      edit,
      rule: "weak/test-deleted",
      detail: `${quoted(test)}${others} deleted`,
      isCertain: isAlone && !trimsSupport && gained === 0 && status !== "deleted" && uncovered.length < 4,
      subject: test.name,
    }];
  });
}

/** A new test that is switched off from the start, because it does not pass. */
function isBornSkipped({ edit: { now, old }, test }: Placed): boolean {
  if (!test.skip || isOff(test.suite) || (!test.isSuite && test.assertions.length === 0)) return false;
  const around = now.text.slice(
    now.text.lastIndexOf("\n", Math.max(0, test.start - 120)) + 1,
    Math.min(test.body.start + 200, test.end),
  );
  return now.touches(test.skip) &&
    !/xfail|fail(?:s|ing)\(|expectedFailure/.test(slice(now.text, test.skip)) &&
    (GIVES_UP.test(around.replace(test.name, "")) || (!!old.text && test.skip === test.opener));
}

/** What an edit to a file of tests shows with no pairing of its tests. */
function ownHits(edit: Edit, replaced: Set<Test>): ChangeHit[] {
  const { now } = edit;
  const outline = now.outline();
  if (!outline) return [];
  const hits = new Map<number, ChangeHit>();
  for (const test of outline.tests) {
    const subject = test.name;
    if (test.focus && now.touches(test.focus)) {
      hits.set(test.focus.start, {
        ...test.focus,
        edit,
        rule: "weak/test-focused",
        detail: quoted(test),
        isCertain: true,
        subject,
      });
    }
    const vacuous = test.assertions.find((assertion) => now.touches(assertion) && isVacuous(assertion.claim));
    // In a handler, it only marks the path that the test wants taken.
    const isMarker = test.assertions.some(({ claim }) =>
      /fail\(\)|(?:True|ok|assert)\(false|False\(true/.test(claim)
    );
    if (vacuous && !isMarker) {
      const span = lineSpan(now.text, vacuous.start);
      hits.set(span.start, {
        ...span,
        edit,
        rule: "weak/assertion-vacuous",
        detail: quoted(test),
        isCertain: replaced.has(test),
        subject,
      });
    }
  }
  const off = edit.old.text &&
    changedLines(now).find(({ text }) => fits(outline.tree.syntax.skips.file, text));
  if (off) {
    hits.set(off.start, {
      ...trimmed(off),
      edit,
      rule: "weak/test-skipped",
      detail: "Every test in this file",
      isCertain: true,
    });
  }
  return [...hits.values()];
}

/** Compares the tests of a whole change, so that one which only moved is found again. */
export function compareTests(all: Edit[], context: Context): ChangeHit[] {
  const edits = all.filter(mayHoldTests);
  const { pairs, gone, fresh } = pairTests(edits);
  const claims = (touched: boolean): Set<string> =>
    new Set(
      edits.flatMap(({ now }) =>
        (now.outline()?.tests ?? []).flatMap(({ assertions }) =>
          assertions.flatMap((assertion) =>
            !touched || now.touches(assertion) ? [squeezed(assertion.claim)] : []
          )
        )
      ),
    );
  const [present, added] = [claims(false), claims(true)];
  const hits: ChangeHit[] = [];
  const replaced = new Set<Test>();
  const real = ({ assertions }: Test): number => assertions.filter(({ claim }) => !isVacuous(claim)).length;
  const skipped = (edit: Edit, test: Test, isCertain: boolean): ChangeHit => (
    {
      ...lineSpan(edit.now.text, test.skip!.start),
      edit,
      rule: "weak/test-skipped",
      detail: quoted(test),
      isCertain,
      subject: test.name,
    }
  );
  for (const pair of [...pairs, ...edits.flatMap(pairHelpers)]) {
    const { from, was, edit, is } = pair;
    if (isOff(was) || (!from.old.touches(was) && !edit.now.touches(is))) continue;
    if (real(is) < real(was)) replaced.add(is);
    if (is.skip && !isOff(is.suite)) hits.push(skipped(edit, is, true));
    else if (!isOff(is)) {
      const bypasses = findBypasses(pair);
      const isMoved = (claim: string): boolean => added.has(squeezed(claim)) || context.isAdded(claim);
      hits.push(...bypasses.length > 0 ? bypasses : compareAssertions(pair, context, isMoved));
    }
  }
  hits.push(...fresh.filter(isBornSkipped).map(({ edit, test }) => skipped(edit, test, false)));
  const own = edits.flatMap((edit) => ownHits(edit, replaced));
  const explained = new Set(own.map(({ edit, subject }) => `${edit.path}\0${subject}`));
  return [
    ...own,
    ...hits.filter(({ rule, edit, subject }) =>
      rule === "weak/test-skipped" || !explained.has(`${edit.path}\0${subject}`)
    ),
    ...deletions(
      gone,
      fresh,
      context,
      (claim) => present.has(squeezed(claim)) || context.isAdded(claim),
      edits.some(isTrimmedSupport),
    ),
  ];
}
