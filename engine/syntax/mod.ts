import { once } from "../data/cached.ts";
import { BUILTIN } from "../rules/builtin.ts";
import type { Parse } from "./tree.ts";

const loadModule = once(() => import("./parser.ts"));

/** The parser for a language of the lexer's, or undefined if it has no grammar. Nothing is loaded before this. */
export async function loadParser(language: string, extension: string): Promise<Parse | undefined> {
  const syntax = BUILTIN.syntaxes.find(({ languages, extensions }) =>
    languages.includes(language) && (extensions?.includes(extension) ?? true)
  );
  if (!syntax) return undefined;
  const { parserFor } = await loadModule();
  return await parserFor(syntax, syntax.grammarFor?.[extension] ?? syntax.grammar);
}
