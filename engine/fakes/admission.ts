import { Zone } from "../readers/layout.ts";
import type { Scan } from "../match/scan.ts";
import type { Tree } from "../syntax/tree.ts";
import type { Span } from "../types.ts";

/** Ideas that turn up when someone admits to a stand-in. Each is common in finished code too, so none counts alone. */
const CUES = {
  todo: /\b(?:todo|fixme|tbd)\b/,
  "for-now":
    /\bfor (?:now|the time being|the moment)\b|\btemporar(?:y|ily) (?:impl|work|solution|hack|stub|return|disabl|use)/,
  placeholder: /\bplaceholder\b(?! (?:text|image|token|string|char|name|syntax|attr|is|in|with)|s)/,
  stub: /\bstub(?:bed)?\b(?! (?:file|gen|is|of))|\bskeleton (?:impl|code)/,
  mock: /\b(?:mock(?:ed)?|dummy|fake|made-up)\b|\bsample (?:data|result|response|value)/,
  simulate: /\bsimulat(?:e|ed|es|ing)\b|\bpretend/,
  would:
    /(?:^|[.:,(-] ?|\b(?:this|we|you|it|implementation|system|these|here) )would (?!have|be (?:a|an|too|wrong|nice|better)\b|otherwise|not|cause|break|make|fail|leave|result|never)|\b(?:we|you)'d\b/,
  real:
    /\b(?:real|actual|proper|full|production) (?:[\w-]+ ){0,2}(?:impl\w*|app|application|system|logic|api|version|integration|data|validation|verification|call)\b|\b(?:implement|with|add|calculate|get|use) (?:an? |the )?(?:actual|real|proper)\b/,
  production: /\b(?:in|for) (?:production|reality|practice|a real)\b/,
  simplified: /\bsimplified\b|\b(?:minimal|basic|simple|naive) (?:impl\w*|approximation|version)\b/,
  fixed:
    /\bhard-?cod|\b(?:fixed|static|arbitrary) (?:value|key|data|result|response)|\bassum(?:e|ing) (?:success|all|valid|\d|it)/,
  later:
    /\bnot yet\b|\bphase \d|\b(?:in the|for|a) future\b|^future:|\bwill be (?:\w+ed|implemented)\b|\b(?:implementation|integration) pending|\bcoming (?:soon|in)\b|\bonce \w+ (?:is|are) (?:available|ready|implemented|added)/,
  implement:
    /(?:^|[:.-] |\b(?:todo|to|(?<!\b(?:can|cannot|not|must|may|only) )be) )(?:implement(?:ed)?|integrate|wire up|replace (?:this )?with(?! `))\b/,
  unimplemented:
    /\b(?:not|un|n't)[ _]?(?:yet |been |fully |currently )*(?:implemented|wired|ported)\b|\bunimp[eE]rr|\btodo!|\bcoming soon\b/,
  just:
    /\b(?:just|simply|always|only) (?:returns?|logs?|prints?|allow|accept|pass(?:es)?|succeed)\b|\breturn (?:an? )?(?:empty|success|true|default|basic|simple|zero|0)\b/,
  demo: /\b(?:for )?demo(?:nstration)?\b|\bexample (?:value|data)/,
  // The rest speak for the code.
  reason: /\b(?:because|since|so that|otherwise|to avoid)\b/,
  "by-design":
    /\bno-?op\b(?! (?:for now|impl|stub))|\bnothing to\b|\bdoes nothing\b|\bdo nothing\b|\bintentional|\bdeliberate|\bby design\b|\bnot (?:needed|required|applicable|supported)\b|\bno (?:action|need)\b|\bsubclass|\boverrid|\bdefault impl|\bcompatib|\bdeprecated\b|\bnever called\b|\bunreachable\b/,
  "for-tests": /\b(?:for|in|during|by) (?:unit )?test(?:s|ing)?\b/,
};

export type Cue = keyof typeof CUES;

const EXCUSES = new Set<Cue>(["reason", "by-design", "for-tests"]);
/** In a string, only these are the author speaking of the code. */
const SPOKEN: Cue[] = ["unimplemented", "later", "placeholder", "stub", "simulate", "mock", "would"];
const LONGEST = 1500;
const EXPLANATION = 400;
const ASIDE = /\b(?:todo|fixme|note|for now|currently|this is a)\b.*/gi;
const ANY_CUE = new RegExp(
  Object.entries(CUES).filter(([cue]) => !EXCUSES.has(cue as Cue)).map(([, { source }]) => source).join("|"),
);
const TRACKED =
  /(?<![\w&])#\d+\b(?![a-z-])|https?:\/\/\S+\/(?:issues?|browse|pull|bugs?|tickets?|-\/\w+)\/|\b(?!(?:UTF|SHA|AES|ISO|RFC|CRC|MD|RSA|DSA|KEM|ECMA|IEEE|PR|P|X)-)[A-Z]{2,10}-\d+\b/;

/** A comment, or a string that reads as a sentence, with the cues in it. */
export interface Note extends Span {
  isString: boolean;
  text: string;
  cues: Cue[];
}

export function isAdmission(cue: Cue): boolean {
  return !EXCUSES.has(cue);
}

/** Whether a cue means much without a second one. */
export function isTelling(cue: Cue): boolean {
  return isAdmission(cue) && !["production", "just", "later", "demo"].includes(cue);
}

export function linksIssue(text: string): boolean {
  return TRACKED.test(text);
}

export function cuesIn(text: string, isString: boolean = false): Cue[] {
  const words = text.slice(0, LONGEST).toLowerCase().replace(/\s*\n[\s/*#!]*/g, ". ").replace(
    /^[\s"'`]+/,
    "",
  );
  if (isString && !ANY_CUE.test(words)) return [];
  return (isString ? SPOKEN : Object.keys(CUES) as Cue[]).filter((cue) => CUES[cue].test(words));
}

/** Every comment of a file, and the strings that have a cue, in text order. */
export function notesOf({ layout, text }: Scan, tree?: Tree): Note[] {
  const comments: Span[] = [];
  for (const { start, end } of layout.blocks) {
    const last = comments.at(-1);
    // The paragraphs and bullets of one comment are read together.
    const isJoined = last && start - last.end < 200 &&
      !layout.zones.subarray(last.end, start).some((zone, i) =>
        zone === Zone.Code && text[last.end + i] > " "
      ) &&
      !/\n[ \t]*\n\s*(?:\/\/|#|\/\*)/.test(text.slice(last.end, start));
    if (isJoined) last.end = end;
    else comments.push({ start, end });
  }
  const strings = (tree?.nodes ?? []).filter(({ role, start, end }) =>
    role === "string" && end - start < 400 && text[start] !== "/" && layout.zones[start] === Zone.String &&
    text.slice(start, end).trim().includes(" ")
  );
  const note = ({ start, end }: Span, isString: boolean): Note => {
    const whole = text.slice(start, end);
    // A long explanation uses many of the cues in passing, so only its start and its asides are read.
    const words = whole.length > EXPLANATION
      ? [whole.slice(0, EXPLANATION / 2), ...whole.match(ASIDE) ?? []].join("\n")
      : whole;
    return { start, end, isString, text: whole, cues: cuesIn(words, isString) };
  };
  return [
    ...comments.map((span) => note(span, false)),
    ...strings.map((span) => note(span, true)).filter(({ cues }) => cues.length > 0),
  ]
    .sort((a, b) => a.start - b.start);
}
