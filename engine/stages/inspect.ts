import { lineSpan } from "../change/edit.ts";
import { once } from "../data/cached.ts";
import { linksIssue, notesOf } from "../fakes/admission.ts";
import { fakesIn } from "../fakes/find.ts";
import { fingerprintOf, unitsOf } from "../fakes/fingerprint.ts";
import type { Located } from "../located.ts";
import type { Scan } from "../match/scan.ts";
import { checkpoint } from "../meter.ts";
import { isTestCode } from "../readers/test_code.ts";
import { outlineOf } from "../syntax/outline.ts";
import { contains, inside } from "../syntax/tree.ts";
import { lastAtOrBefore, lineAt } from "../text/lines.ts";
import type { Span } from "../types.ts";
import type { Document } from "./decode.ts";
import { locateHit } from "./match.ts";
import { inDocument, type Reading } from "./read.ts";

const STILL_BLOCKED = "stub/still-blocked";

function isBlockedStub({ finding }: Located): boolean {
  return finding.severity === "block" && finding.rule.startsWith("stub/");
}

/** What a report tells its caller to remember: each blocked function, with the rule that blocked it. */
export function blockedEntries(located: Located[]): string[] {
  const entries = located.flatMap((entry) =>
    entry.scope && isBlockedStub(entry) && entry.finding.rule !== STILL_BLOCKED
      ? [`${entry.finding.rule}@${entry.scope.fingerprint()}`]
      : []
  );
  return [...new Set(entries)];
}

function inspectScan(
  reading: Reading,
  scan: Scan,
  { file, blocked = [], status }: Document,
  matched: Located[],
): Located[] {
  const { rules } = file.rules("code");
  const outline = outlineOf(scan, false);
  const lineOf = (offset: number): number =>
    lineAt(reading.lines, inDocument(scan.layout, { start: offset, end: offset }).start);
  const isWanted = ({ start, end }: Span): boolean => {
    for (let line = lineOf(start), last = lineOf(end); line <= last; line++) {
      if (reading.wanted?.(line) ?? true) return true;
    }
    return false;
  };
  const stubs = matched.filter(isBlockedStub).map(({ origin }) => origin!).sort((a, b) => a.start - b.start);
  const hasStub = ({ start, end }: Span): boolean =>
    stubs[lastAtOrBefore(stubs.length, (i) => stubs[i].start, end - 1)]?.end > start;
  // The rest of a function that a hunk cuts off may do the work.
  const cutAt = reading.isCut && !status ? scan.text.trimEnd().length : Infinity;
  const found = (outline ? fakesIn(scan, outline, isWanted) : []).flatMap(({ extent, level, ...hit }) => {
    const active = rules.get(level === "block" ? "stub/fake-work" : "stub/likely-fake");
    return active && !hasStub(extent) && extent.end < cutAt
      ? [locateHit(reading, { ...hit, active, scan })]
      : [];
  });

  const all = [...matched, ...found].filter(({ finding }) =>
    finding.rule.startsWith("stub/") && finding.severity !== "info"
  );
  const units = all.length > 0 || blocked.length > 0 ? unitsOf(scan, outline).filter(({ name }) => name) : [];
  const scopes = new Map(units.map((unit) => [unit, {
    line: lineOf(unit.head) + reading.firstLine - 1,
    endLine: lineOf(unit.end) + reading.firstLine - 1,
    opener: lineOf(unit.start) + reading.firstLine - 1,
    fingerprint: once(() => fingerprintOf(scan, outline, unit)),
  }]));
  for (const entry of all) {
    checkpoint(units.length / 20);
    entry.scope = scopes.get(
      units.findLast(({ head, end }) => contains({ start: head, end }, entry.origin!))!,
    );
  }

  const active = rules.get(STILL_BLOCKED);
  const held = new Map(blocked.map((entry) => entry.split("@").reverse() as [string, string]));
  const taken = new Set(all.filter(isBlockedStub).map(({ scope }) => scope));
  const kept = new Set<Located["scope"]>();
  const notes = once(() => notesOf(scan));
  for (const [unit, scope] of active && held.size > 0 ? scopes : []) {
    const rule = !taken.has(scope) && isWanted(unit) && held.get(scope.fingerprint());
    if (!rule || rules.get(rule)?.severity !== "block") continue;
    if (inside(notes(), { start: unit.head, end: unit.end }).some(({ text }) => linksIssue(text))) {
      continue;
    }
    const hit = {
      ...lineSpan(scan.text, unit.start),
      detail: `${unit.name} was blocked by ${rule}`,
      active: active!,
      scan,
    };
    found.push({ ...locateHit(reading, hit), scope, isAboutChange: true });
    kept.add(scope);
  }
  return found.filter(({ scope, isAboutChange }) => isAboutChange || !kept.has(scope));
}

/** Stage 4. Judges each function of product code by its shape, and keeps one that was blocked blocked. */
export function inspectCode(reading: Reading, document: Document, matched: Located[]): Located[] {
  if (document.kind === "reply" || isTestCode(document.type, reading.text)) return [];
  return reading.scans.filter(({ layout }) => layout.tree || (layout.language && !layout.kind)).flatMap((
    scan,
  ) => inspectScan(reading, scan, document, matched.filter(({ origin }) => origin!.scan === scan)));
}
