import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { splitFlags } from "./pattern_source.ts";

/** What is known of the texts that a piece of a pattern matches. Each has one of `needles`, and may be nothing but. */
interface Known {
  needles: string[];
  isExact: boolean;
}

const UNKNOWN: Known = { needles: [""], isExact: false };
const EMPTY: Known = { needles: [""], isExact: true };
const MOST_NEEDLES = 24;

/** A rough chance that a text has one of them. Letters and spaces are everywhere, and other characters are not. */
function commonness(needles: string[]): number {
  return needles.reduce(
    (sum, needle) => sum + [...needle].reduce((chance, c) => chance * (/[a-z\s]/.test(c) ? 0.3 : 0.1), 1),
    0,
  );
}

function anyOf(options: Known[]): Known {
  const needles = [...new Set(options.flatMap(({ needles }) => needles))];
  return { needles, isExact: options.every(({ isExact }) => isExact) };
}

function inTurn(parts: Known[]): Known {
  const runs = [EMPTY.needles];
  for (const { needles, isExact } of parts) {
    const run = runs.at(-1)!;
    if (!isExact) runs.push(needles, EMPTY.needles);
    else if (run.length * needles.length > MOST_NEEDLES) runs.push(needles);
    else runs[runs.length - 1] = run.flatMap((start) => needles.map((end) => start + end));
  }
  return { needles: runs.sort((a, b) => commonness(a) - commonness(b))[0], isExact: runs.length === 1 };
}

function known(node: AST.Node, ignoresCase: boolean): Known {
  const each = (nodes: AST.Node[]): Known[] => nodes.map((inner) => known(inner, ignoresCase));
  switch (node.type) {
    case "Character": {
      const character = String.fromCharCode(node.value);
      if (!ignoresCase) return { needles: [character], isExact: true };
      return node.value < 128 ? { needles: [character.toLowerCase()], isExact: true } : UNKNOWN;
    }
    case "CharacterClass":
      return node.negate ? UNKNOWN : anyOf(each(node.elements));
    case "Alternative":
      return inTurn(each(node.elements));
    case "Group":
      return node.modifiers ? UNKNOWN : anyOf(each(node.alternatives));
    case "Pattern":
    case "CapturingGroup":
      return anyOf(each(node.alternatives));
    case "Quantifier": {
      const [inner] = each([node.element]);
      if (node.min > 0) return { ...inner, isExact: inner.isExact && node.max === 1 };
      return node.max === 1 && inner.isExact ? anyOf([inner, EMPTY]) : UNKNOWN;
    }
    case "Assertion":
      return EMPTY;
    default:
      return UNKNOWN;
  }
}

/**
 * Strings of which a text must have one for a rule's pattern to match. They are in lower case if the pattern
 * ignores case. Where nothing is known, the list holds the empty string, which every text has.
 */
export function needlesOf(source: string): string[] {
  const { body, ignoresCase } = splitFlags(source);
  const { needles } = known(new RegExpParser().parsePattern(body), ignoresCase);
  return needles.filter((needle) => !needles.some((other) => other !== needle && needle.includes(other)));
}
