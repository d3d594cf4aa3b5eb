// Weighs a page's faults again, in the light of the whole page and of its history.
import { type Claim, doubted, isFault, type Topic } from "../../engine/claims/claim.ts";
import type { Page } from "../../engine/claims/page.ts";
import { once } from "../../engine/data/cached.ts";
import type { Context } from "../context.ts";
import { isFrontPage, isPortable } from "../doubt.ts";
import { nameOf } from "../repository.ts";
import { isInWorkLog, paperSigns } from "./genre.ts";

/** Names go out of date in a record, and differ between projects. A link must lead somewhere on any page. */
const NAMES: Topic[] = ["path", "symbol", "command"];

function isPaper(page: Page, path: string, edits: number): boolean {
  if (isFrontPage(path) || isPortable(path)) return false;
  // Many manuals are written once too, so history only settles what the outline leaves open.
  const isLeftAlone = edits === 1 && !/^readme/i.test(nameOf(path)) && !path.startsWith(".github/");
  return paperSigns(page) >= (isLeftAlone ? 1 : 2);
}

/** Whether instructions were fitted to this repository: they name a file of its own, with the folder. */
function isFitted(page: Page, claims: Claim[], { repository }: Context): boolean {
  return claims.some(({ topic, status, start, end, evidence: { file = "" } }) =>
    topic === "path" && status === "verified" && repository.files.has(file) && !file.startsWith(".") &&
    !isPortable(file) && /\w\/\w/.test(page.text.slice(start, end))
  );
}

/** A tool's own files lie in a hidden folder, or with its instructions. */
function isPartOfTool({ topic, status, evidence: { file = "" } }: Claim): boolean {
  return topic === "path" && status === "stale" && (isPortable(file) || /^\.\w[^/]*\//.test(file));
}

/** Turns faults into unknown on a page that is a record of work, or instructions for any project. */
export function weighPage(page: Page, claims: Claim[], context: Context): Claim[] {
  const { path } = page;
  if (!path) return claims;
  const isGeneral = once(() => isPortable(path) && !isFitted(page, claims, context));
  const edits = once(() => context.history.edits(path));
  const isRecord = once(() => isPaper(page, path, edits()));
  const doubtAbout = (claim: Claim): string | undefined => {
    if (isGeneral() && !isPartOfTool(claim)) return "these instructions may be for any project";
    // A report that is not committed yet speaks of today.
    if (context.history.before(path) === undefined) return undefined;
    if (isRecord()) return "this file records one piece of work";
    return isInWorkLog(page, claim) ? "this passage records one piece of work" : undefined;
  };
  return claims.map((claim) =>
    isFault(claim) && NAMES.includes(claim.topic) ? { ...claim, ...doubted(claim, doubtAbout(claim)) } : claim
  );
}
