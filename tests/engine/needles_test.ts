import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { builtinPatternSearch } from "../../engine/match/builtin_patterns.ts";
import { needleSearch } from "../../engine/match/needle_search.ts";
import { needlesOf } from "../../engine/match/needles.ts";
import { splitFlags } from "../../engine/match/pattern_source.ts";
import { BUILTIN } from "../../engine/rules/builtin.ts";

const regexOf = (source) =>
  new RegExp(splitFlags(source).body, splitFlags(source).ignoresCase ? "gmi" : "gm");

Deno.test("a pattern's needles are the rarest strings that it cannot match without", () => {
  assertEquals(
    ["\\w+ (?:todo|fixme)!", "(?i)\\[Insert \\w+", "colou?r", "abc|\\d", "(?:abc)*", "(?<!no)(?:abc){2}"].map(
      needlesOf,
    ),
    [[" todo!", " fixme!"], ["[insert "], ["colour", "color"], [""], [""], ["abc"]],
  );
});

Deno.test("no text that a pattern matches lacks its needles", () => {
  const { pattern } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "B", "abab", "Baba", "é", "[ab]", "[^a]", ".", "\\b", "(?=a)", "(?<!b)").map((s) =>
        `(?:${s})`
      ),
      tie("pattern").map((inner) => `(${inner})`),
    ),
    piece: fc.tuple(tie("atom"), fc.constantFrom("", "", "", "?", "{0,2}", "{2}")).map((parts) =>
      parts.join("")
    ),
    pattern: fc.array(fc.array(tie("piece"), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((options) => options.map((pieces) => pieces.join("")).join("|")),
  }));
  const text = fc.string({
    unit: fc.constantFrom("a", "b", "A", "B", "ab", "Ba", "É", "é", " "),
    maxLength: 12,
  });
  let ruledOut = 0;
  fc.assert(
    fc.property(pattern, fc.boolean(), fc.array(text, { minLength: 8 }), (body, ignoresCase, texts) => {
      const source = `${ignoresCase ? "(?i)" : ""}${body}`;
      const needles = needlesOf(source).map((text) => ({ text, ignoresCase }));
      const refused = texts.filter((text) => !needles.some(needleSearch(needles)(text)));
      ruledOut += refused.length;
      assertEquals(refused.filter((text) => regexOf(source).test(text)), []);
    }),
    { seed: 16, numRuns: 500 },
  );
  assertEquals(ruledOut > 300, true);
});

Deno.test("the built-in patterns find in the rules' examples what they find with no needles", () => {
  const sources = Object.keys(BUILTIN.needles);
  const search = builtinPatternSearch(sources);
  for (const example of BUILTIN.rules.flatMap(({ examples }) => examples?.match ?? [])) {
    const text = example.text ?? example;
    assertEquals(
      sources.map(search(text)).map((spans) => spans.map(({ start }) => start)),
      sources.map((source) => [...text.matchAll(regexOf(source))].map(({ index }) => index)),
    );
  }
});
