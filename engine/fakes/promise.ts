import { stem, stemSet } from "../match/measures/words.ts";
import type { Routine, Source } from "../syntax/routines.ts";
import { ancestors, slice } from "../syntax/tree.ts";

/** What a caller expects of a function: that it decides, acts or finds out. */
export type Pledge = "check" | "action" | "query" | "route";

const VERBS: [Pledge, Set<string>][] = [
  ["check", stemSet("verify validate authenticate authorize check confirm evaluate audit")],
  [
    "action",
    stemSet(
      "send save store persist write deploy upload download publish sync push pull execute run process apply create " +
        "delete remove update insert migrate install connect login logout register submit charge pay refund notify " +
        "encrypt decrypt sign rotate revoke backup restore export import copy move inject optimize compile train " +
        "schedule broadcast deliver dispatch perform enable accept cancel launch invoke subscribe handle add merge repair",
    ),
  ],
  [
    "query",
    stemSet(
      "fetch load query search find calculate compute analyze analyse detect measure collect parse extract scan list " +
        "read count estimate resolve generate predict lookup retrieve discover infer assess identify convert build",
    ),
  ],
];

/** Names under which printing, waiting, chance or a constant is the whole job. */
const MODEST =
  /\b(?:log|logs|print|show|display|usage|help|debug|trace|warn|report|dump|echo|banner|sleep|wait|delay|pause|yield|retry|backoff|jitter|random|rand|shuffle|noop|nop|dummy|mock|fake|stub|placeholder|default|defaults|empty|sample|example|demo|fallback|unsupported|unimplemented|template|schema|seed|simulate)\b/;
const HOOK =
  /^(?:on|before|after|pre|post|visit|enter|leave|exit|close|dispose|destroy|cleanup|flush|init|setup|teardown|reset|is|has|can|should|supports|requires|needs|allows|to|as|new)\b/;
/** Questions that stand between a user and something that is protected. */
const GUARD =
  /^(?:is (?:authori[sz]ed|authenticated|valid (?:token|signature|password|api key|session))|has (?:permission|access))$/;
/** Routes whose whole job is to answer. */
const PROBE = /health|ping|ready|live|status|version|log ?out|sign ?out|noop|test|["'`]\/["'`]/i;
const DOUBLE =
  /\b(?:null|noop|no op|nop|dummy|mock|fake|empty|disabled|void|discard|test|testing|always|allow|unimplemented|unsupported)\b/;
const ROUTE =
  /(?:^|[@[.])(?:get|post|put|patch|delete|route|(?:Get|Post|Put|Patch|Delete|Request)(?:Mapping)?|Http(?:Get|Post|Put|Delete)|HandleFunc)$/;

/** The words of a name, in lower case with spaces between. */
export function wordsOfName(name: string): string {
  return name.replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3 $2$4").replace(/[\W_]+/g, " ").trim()
    .toLowerCase();
}

function verbOf(words: string[]): Pledge | undefined {
  for (const word of words) {
    const found = VERBS.find(([, verbs]) => verbs.has(stem(word)));
    if (found) return found[0];
  }
}

function isRoute({ text }: Source, { annotations, passedTo, name }: Routine): boolean {
  if (passedTo) {
    return ROUTE.test(passedTo.callee!) &&
      /^[^(]*\(\s*["'`]\//.test(text.slice(passedTo.start, passedTo.start + 80));
  }
  return /^(?:GET|POST|PUT|PATCH|DELETE)$/.test(name) ||
    annotations.some((span) => ROUTE.test(/^[^(\]]*/.exec(slice(text, span))![0]));
}

/** What stands between a function's annotations and its body, and the same for its class. */
function headers({ code }: Source, { start, body, owner }: Routine): [own: string, owner: string] {
  const own = code.slice(Math.max(start, body.start - 400), body.start);
  // Go names the type in the function's own header.
  const receiver = /^func \(([^)]*)\)/.exec(own)?.[1];
  return [own, receiver ?? (owner ? /^[^{\n]*/.exec(code.slice(owner.start, owner.start + 200))![0] : "")];
}

export interface Promised {
  pledge?: Pledge;
  /** Its name says that it does little. */
  isModest: boolean;
  /** Its name is that of a callback or a property, which often has nothing to do. */
  isHook: boolean;
  /** It belongs to a null object or a test double. */
  isDouble: boolean;
  /** Subclasses are meant to replace it. */
  isDefault: boolean;
  /** An interface or a base class asks for it. */
  isOverride: boolean;
  /** It is one platform's version of something. */
  isVariant: boolean;
}

/** What a function's name, route and doc comment lead a caller to expect. */
export function promiseOf(source: Source, routine: Routine, doc: string): Promised {
  const [header, owner] = headers(source, routine);
  const name = wordsOfName(routine.name);
  const annotations = routine.annotations.map((span) => slice(source.text, span)).join(" ");
  const words = name.split(" ");
  const summary = wordsOfName(doc.slice(0, 80).replace(routine.name, "").replace("<summary>", "")).split(" ")
    .slice(0, 1);
  const isGuard = GUARD.test(name) && routine.parameters.length > 0;
  const isHook = HOOK.test(name) && !isGuard;
  return {
    pledge: isRoute(source, routine)
      ? (PROBE.test(source.text.slice(routine.passedTo?.start ?? routine.head, routine.body.start))
        ? undefined
        : "route")
      : isGuard
      ? "check"
      : isHook
      ? undefined
      : verbOf(words.slice(0, 3)) ?? verbOf(summary),
    isModest: MODEST.test(words.length > 3 ? `${words[0]} ${words[1]} ${words.at(-1)}` : name),
    isHook,
    isDouble: DOUBLE.test(wordsOfName(owner)) || /^impl\b.* for \(\)/.test(owner) ||
      /\bstub\b/.test(wordsOfName(owner)),
    isDefault: /\b(?:virtual|default|abstract)\b/.test(header) ||
      /abstract|overload|hookspec/.test(annotations) ||
      /\b(?:interface|trait|abstract|Protocol|ABC\w*)\b|\bclass (?:\w*Base|Base\w*|Abstract\w*|Default\w*|\w*Mixin)\b|\b(?:Base|Default)[A-Z]\w*$/
        .test(owner),
    isOverride: /\boverride\b/i.test(header + annotations) || /^impl\b.* for /.test(owner),
    isVariant: /#\[cfg\(/.test(annotations) ||
      ancestors(routine.node).some(({ role, start }) =>
        (role === "arm" || role === "branch") && source.code[start] === "#"
      ) ||
      /^\/\/(?:go:| \+)build /m.test(source.text.slice(0, 1500)),
  };
}
