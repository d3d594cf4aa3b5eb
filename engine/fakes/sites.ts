import type { Scan } from "../match/scan.ts";
import { checkpoint } from "../meter.ts";
import type { Outline } from "../syntax/outline.ts";
import type { Routine } from "../syntax/routines.ts";
import { ancestors, contains, inside, type Node, slice } from "../syntax/tree.ts";
import { lastAtOrBefore, lineEnd } from "../text/lines.ts";
import type { Span } from "../types.ts";
import { cuesIn, isAdmission, isTelling, linksIssue, type Note, notesOf } from "./admission.ts";
import { type Promised, promiseOf } from "./promise.ts";
import { isHollow, reportsSuccess, returnsNothing, type Shape, shapeOf } from "./shape.ts";

/** A place that may be a fake, and the signs for and against that. rules/fakes.yaml weighs them. */
export interface Site extends Span {
  routine?: Routine;
  signs: Set<string>;
  /** The comment or string that admits the most. */
  note?: Note;
}

/** A function that does more than this is judged in parts, around what it admits. */
const SMALL = { work: 2, length: 3000 };
/** How much code after a comment the comment is taken to be about. */
const REACH = 900;
const MADE_UP =
  /\b(?:mock|dummy|fake|sample|placeholder|simulated)(?:[A-Z]|_[a-z])\w*|\b(?:generate|get|create|to)_?(?:[Mm]ock|[Dd]ummy|[Ff]ake|[Ss]ample)\w*/;
const CLAIM =
  /\b(?:success(?:ful(?:ly)?)?|completed?|done|sent|saved|created|updated|deleted|deployed|finished)\b|✅|✓|["'`][A-Z][a-z]+ing\b/;

/** A field of the object itself, or a variable whose member is used. Its name says what it holds, not what the code does. */
const VARIABLE = /(?:\b(?:self|this)(?:\.|->)|@)[a-z_]\w*\b(?!\()|\b(?!err)[a-z_]\w*(?=(?:\.|->)\w)/g;

function add(signs: Set<string>, found: Record<string, unknown>): void {
  for (const [sign, holds] of Object.entries(found)) if (holds) signs.add(sign);
}

function addNotes(signs: Set<string>, notes: Note[]): Note | undefined {
  for (const { cues, isString } of notes) {
    for (const cue of cues) signs.add(`${isString ? "prints" : "says"}:${cue}`);
  }
  const count = new Set(notes.flatMap(({ cues }) => cues.filter(isAdmission))).size;
  add(signs, { admits: count > 0, "admits-twice": count > 1, "admits-thrice": count > 2 });
  const weight = ({ cues }: Note): number => cues.filter(isAdmission).length;
  return notes.filter(weight).reduce<Note | undefined>(
    (best, note) => best && weight(best) > weight(note) ? best : note,
    undefined,
  );
}

/** The first line of a span that has something on it. */
function lineIn({ text }: Outline, { start, end }: Span): Span {
  const from = start + Math.max(0, text.slice(start, end).search(/\S/));
  return { start: from, end: Math.max(from + 1, Math.min(end, lineEnd(text, from))) };
}

function unimplementedIn({ code, text, tree }: Outline, { body }: Routine): Node | undefined {
  const exits = inside(tree.nodes, body).filter((node) =>
    (node.role === "return" || node.role === "throw" || node.role === "call") &&
    ancestors(node, body).every(({ role }) => role === "block")
  );
  return exits.slice(-2).findLast((node) =>
    node.end - node.start < 600 && !inside(tree.nodes, node).some(({ role }) => role === "function") &&
    cuesIn(slice(text, node).replace(VARIABLE, " ").replace(/(?<=[a-z])(?=Not|Un)/g, " "), true).includes(
      "unimplemented",
    ) &&
    // By the custom of Python and Ruby, a method that raises this is an abstract one.
    !(/^raise NotImplementedError\b/.test(slice(code, node)) && !/\byet\b|\btodo\b/i.test(slice(text, node)))
  );
}

function routineSite(
  outline: Outline,
  routine: Routine,
  shape: Shape,
  promised: Promised,
  notes: Note[],
): Site {
  const { text, code, tree } = outline;
  const { pledge } = promised;
  const signs = new Set<string>();
  const note = addNotes(signs, notes);
  const admits = signs.has("admits-twice") || notes.some(({ cues }) => cues.some(isTelling));
  const hollow = isHollow(shape);
  const idle = shape.work === 0 && shape.branches === 0;
  const given = routine.parameters.filter((name) =>
    !/^_?(?:ctx|context|cancellation\w*|ct|args|kwargs|res|reply|next)$/.test(name)
  );
  const words = new Set(slice(code, routine.body).match(/[\w$]+/g));
  const unread = given.filter((name) => !words.has(name));
  const refusal = unimplementedIn(outline, routine);
  const isBare = !/\w/.test(
    shape.rest.replace(/\b(?:pass|return|await|try|new|Promise|resolve|Task|ValueTask|CompletedTask)\b/g, ""),
  );
  const isSuccess = reportsSuccess(shape);
  // A page or a fixed message may be all that a GET is for. Figures, and the effect of any other method, are not.
  const isPage = pledge === "route" &&
    !/\b(?:post|put|patch|delete)/i.test(
      text.slice(routine.passedTo?.start ?? routine.head, routine.body.start),
    );
  const hasFigures = pledge === "route" && (shape.rest.match(/: ?\d/g)?.length ?? 0) > 1;
  const isDue = pledge && !promised.isModest && !promised.isDefault && (!isPage || hasFigures || admits);
  const fails = /\b(?:throw|raise|panic|Err|Errorf|errors\.New|abort)\b/.test(shape.rest);
  // A check that always says no lets nothing through.
  const refuses = /^(?:return )?[fF]alse$/.test(shape.rest) && !admits;
  const isHollowed = isDue && hollow && !fails && !refuses && !(pledge === "check" && shape.guards > 0);
  const isVague = !pledge && hollow && !fails && !promised.isModest && !promised.isHook &&
    !promised.isDefault;
  add(signs, {
    small: true,
    hollow,
    "success-unnamed": isVague && isSuccess && given.length > 0,
    // A function that fails, for a reason other than being unwritten, pretends nothing.
    "hollow-and-admits": hollow && admits && (!fails || refusal),
    "idle-and-admits": idle && admits && (!fails || refusal),
    "promises-and-admits": isDue && admits,
    "uses-input": shape.readsParameter && shape.branches > 0 && shape.work > 0,
    "hollow-promise": isHollowed,
    [`hollow-${pledge}`]: isHollowed,
    "ignores-input": isDue && !fails && !refuses && unread.length > 0 && unread.length === given.length,
    "hollow-ignores-input": isHollowed && given.length > 0,
    discards: !fails && !refuses &&
      (shape.discards || (given.length > 0 && given.every((name) => /^_\w/.test(name)) && idle)),
    "hollow-unnamed": isVague && given.length > 0,
    "claims-progress": hollow && !fails && !promised.isModest && shape.log &&
      CLAIM.test(slice(text, shape.log)),
    "only-logs": isDue && shape.log && shape.work === 0 && !shape.isLive,
    "logs-success": isDue && shape.log && shape.work === 0 && CLAIM.test(slice(text, shape.log)),
    "only-sleeps": !promised.isModest && shape.sleep && shape.work === 0 && shape.branches === 0 &&
      routine.name,
    "sleeps-and-answers": isDue && shape.sleep && (shape.literals > 1 || isSuccess || shape.random),
    "returns-success": isHollowed && isSuccess,
    "returns-nothing": isHollowed && returnsNothing(shape),
    "empty-body": isHollowed && isBare && !shape.log,
    "canned-data": isDue && pledge !== "action" && shape.literals >= 2 && idle && !shape.isLive &&
      (given.length > 0 || hasFigures) && !shape.readsParameter,
    "has-data": shape.literals >= 2 && idle && admits,
    "made-up-name": !promised.isModest && !/\b(?:catch|except|rescue)\b/.test(slice(code, routine.body)) &&
      MADE_UP.test(slice(code, routine.body)),
    "needless-async": isHollowed &&
      /\basync\b/.test(code.slice(Math.max(0, routine.start - 6), routine.body.start)),
    "only-comment": isHollowed && notes.some((inner) => !inner.isString && contains(routine.body, inner)),
    unimplemented: refusal,
    modest: promised.isModest,
    hook: promised.isHook,
    default: promised.isDefault,
    "declares-only": promised.isDefault && isBare,
    override: promised.isOverride,
    variant: promised.isVariant,
  });
  const last = inside(tree.nodes, routine.body).findLast(({ role, parent }) =>
    role === "return" && parent!.role !== "branch"
  );
  const name = routine.node.name ?? lineIn(outline, routine);
  const evidence = (note && contains(routine.body, note) ? note : undefined) ?? refusal ?? shape.sleep ??
    (isBare ? shape.log : last) ?? name;
  return { ...lineIn(outline, evidence), routine, signs, note };
}

/** The innermost node that holds a span. */
function holderOf({ tree: { nodes } }: Outline, span: Span): Node | undefined {
  const near = nodes[lastAtOrBefore(nodes.length, (i) => nodes[i].start, span.start)];
  return near &&
    [near, ...ancestors(near)].find((node) =>
      contains(node, span) && node.role !== "comment" && node.role !== "string"
    );
}

/** The code that a note is about: its own line, or else what follows it up to a blank line or the end of its block. */
function regionOf(outline: Outline, note: Note): { region: Span; isLast: boolean; holder?: Node } {
  const { code, text, tree } = outline;
  const holder = holderOf(outline, note);
  const from = text.lastIndexOf("\n", note.start) + 1;
  if (note.start - from < 200 && code.slice(from, note.start).trim()) {
    return { region: { start: from, end: lineEnd(text, note.end) }, isLast: false, holder };
  }
  const limit = Math.min(holder?.end ?? code.length, note.end + REACH);
  const start = note.end + Math.max(0, code.slice(note.end, limit).search(/\S/));
  const gap = text.slice(start, limit).search(/\n[ \t]*\n/);
  let end = gap < 0 ? limit : start + gap;
  // A statement that starts before the blank line is taken whole.
  for (const node of holder?.children ?? tree.nodes.slice(0, 0)) {
    if (node.start < end && node.end > end) end = Math.min(node.end, limit);
  }
  return {
    region: { start, end },
    isLast: !!holder && !/\w/.test(code.slice(end, Math.min(holder.end, end + 200))),
    holder,
  };
}

function noteSite(outline: Outline, note: Note, notes: Note[], routine?: Routine, promised?: Promised): Site {
  const { region, isLast, holder } = regionOf(outline, note);
  const shape = shapeOf(outline, region, []);
  const signs = new Set<string>();
  addNotes(signs, [note, ...inside(notes, region)]);
  const code = slice(outline.code, region);
  const isConstant = /(?:[:=]|\breturn|=>) ?(?:"+|-?[\d.]+|[tT]rue|[fF]alse|null|None|nil|\[\]|\{\})[,;]?\s*$/
    .test(code);
  add(signs, {
    part: true,
    "part-idle": shape.work === 0 && shape.branches === 0,
    "part-hollow": isHollow(shape),
    "part-constant": isConstant || shape.literals >= 2,
    "part-ends": isLast && shape.work === 0,
    "part-logs": shape.log && shape.work === 0,
    "part-sleeps": shape.sleep,
    "part-random": shape.random,
    discards: shape.discards,
    "made-up-name": MADE_UP.test(code),
    "in-handler": holder && [holder, ...ancestors(holder)].some(({ role }) => role === "catch"),
    "outside-function": !routine,
    modest: promised?.isModest,
    default: promised?.isDefault,
    variant: promised?.isVariant,
  });
  return { ...lineIn(outline, note), routine, signs, note };
}

/** Fakes that need no note: a handler that makes data up, and figures that are drawn at random. */
function silentSites(outline: Outline, routine: Routine, promised: Promised, own: Node[]): Site[] {
  if (promised.isModest) return [];
  const site = (span: Span, sign: string): Site => ({
    ...lineIn(outline, span),
    routine,
    signs: new Set([sign]),
  });
  const handlers = own.filter(({ role, start, end }) => role === "catch" && end - start < SMALL.length)
    .flatMap((handler) => {
      const made = MADE_UP.exec(slice(outline.code, handler));
      if (made) return [site({ start: handler.start + made.index, end: handler.end }, "made-up-fallback")];
      const exit = inside(outline.tree.nodes, handler).find(({ role }) => role === "return");
      const passes = exit && promised.pledge === "check" && reportsSuccess(shapeOf(outline, exit, []));
      return passes ? [site(exit, "passes-on-failure")] : [];
    });
  const figures = own.filter(({ role, callee, parent }) =>
    role === "call" &&
    /(?:^|\.)(?:random|randint|uniform|Float64|Intn|NextDouble|gen_range)$/.test(callee!) &&
    [parent, parent?.parent, parent?.parent?.parent].some((up) => up?.role === "collection")
  ).filter((call) => {
    const key = /([\w"']+) ?[:=][^:=]*$/.exec(
      outline.text.slice(Math.max(0, call.start - 80), call.start).split("\n").at(-1)!,
    )?.[1];
    return key &&
      /score|rate|ratio|usage|count|total|latency|percent|efficien|accura|confiden|load|price|cpu|memory|coverage|users/i
        .test(key);
  });
  return [...handlers, ...figures.slice(0, 1).map((call) => site(call, "random-figure"))];
}

/** The places in a file's product code that have any sign of being fake. `isWanted` spares the rest the work. */
export function sitesOf(
  scan: Scan,
  outline: Outline,
  isWanted: (span: Span) => boolean = () => true,
): Site[] {
  const notes = notesOf(scan, outline.tree);
  const named = outline.routines.filter((routine) => routine.name || promiseOf(outline, routine, "").pledge);
  const byNode = new Map(named.map((routine) => [routine.node, routine]));
  const routineAt = (node?: Node): Routine | undefined =>
    node && byNode.get([node, ...ancestors(node)].find((up) => byNode.has(up))!);
  const heads = new Map(
    named.flatMap((routine) =>
      inside(notes, { start: routine.head, end: routine.start }).map((note) => [note, routine])
    ),
  );
  const owned = Map.groupBy(notes, (note) => heads.get(note) ?? routineAt(holderOf(outline, note)));
  const admits = ({ cues }: Note): boolean => cues.some(isAdmission);
  const sites = (owned.get(undefined) ?? []).filter((note) =>
    !note.isString && admits(note) && !linksIssue(note.text) && isWanted(note)
  )
    .map((note) => noteSite(outline, note, notes));
  for (const routine of named) {
    checkpoint(30);
    if (!isWanted({ start: routine.head, end: routine.end })) continue;
    const own = owned.get(routine) ?? [];
    const doc = own.find(({ start, isString }) => !isString && start <= routine.body.start + 3)?.text ?? "";
    const promised = promiseOf(outline, routine, doc);
    if (promised.isDouble) continue;
    const shape = routine.end - routine.start < SMALL.length
      ? shapeOf(outline, routine.body, routine.parameters)
      : undefined;
    const isTracked = own.some(({ text }) => linksIssue(text));
    if (shape && (shape.work <= SMALL.work || unimplementedIn(outline, routine))) {
      if (!isTracked) sites.push(routineSite(outline, routine, shape, promised, own));
    } else {
      for (const note of own) {
        if (admits(note) && !linksIssue(note.text)) {
          sites.push(noteSite(outline, note, notes, routine, promised));
        }
      }
    }
    const nodes = inside(outline.tree.nodes, routine.body).filter((node) =>
      (node.role === "catch" || node.role === "call") && routineAt(node) === routine
    );
    if (!isTracked) sites.push(...silentSites(outline, routine, promised, nodes));
  }
  const tests = [...outline.testModules, ...outline.tests];
  return sites.filter((site) => !tests.some((span) => contains(span, site))).sort((a, b) =>
    a.start - b.start
  );
}
