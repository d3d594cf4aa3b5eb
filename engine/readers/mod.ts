import { cached } from "../data/cached.ts";
import { loadParser } from "../syntax/mod.ts";
import type { Span, TextKind } from "../types.ts";
import { readCommit } from "./commit.ts";
import type { FileType } from "./file_type.ts";
import { FORMATS, type TextFormat } from "./formats.ts";
import { ANY_LANGUAGE, languageNamed } from "./languages.ts";
import type { Layout } from "./layout.ts";
import { readComponent, readPageScripts, readParsedSource } from "./parsed_source.ts";
import { readSource } from "./source.ts";

const COMPONENT = /^(?:vue|svelte|astro)$/;

/** Fences that show output, data or a change rather than code that someone is meant to use. */
const NOT_SOURCE = /^(?:te?xt|plain(?:text)?|console|output|log|diff|patch|md|markdown|mermaid)$/i;

const readerOf = cached((format: TextFormat) => format.load());

function fencesOf({ text, fences }: Layout): Layout[] {
  return fences.flatMap(({ start, end, info }) => {
    // Editors write fences as "ts", "ts:src/a.ts" or "12:20:src/a.ts".
    const word = /^\S*/.exec(info)![0];
    if (NOT_SOURCE.test(word)) return [];
    const language = languageNamed(word.split(":")[0]) ?? languageNamed(word.split(".").at(-1)!) ??
      ANY_LANGUAGE;
    const toDocument = (span: Span): Span => ({ start: start + span.start, end: start + span.end });
    return [{ ...readSource(text.slice(start, end), language), kind: "fence", toDocument }];
  });
}

async function codeReader(
  { language = ANY_LANGUAGE, extension }: FileType,
): Promise<(text: string) => Layout> {
  const parse = await loadParser(language.name, extension);
  if (!parse) return (text) => readSource(text, language);
  const read = COMPONENT.test(extension) ? readComponent : readParsedSource;
  return (text) => read(text, language, parse);
}

/** Picks the reader, which takes a text with LF line endings. `texts` are those that it will be given. */
export async function readerFor(
  kind: TextKind,
  type: FileType,
  texts: string[] = [],
): Promise<(text: string) => Layout[]> {
  if (kind === "commit") return (text) => [readCommit(text, !!type.isEditorFile)];
  if (kind === "code") {
    const read = await codeReader(type);
    return (text) => [read(text)];
  }
  const format = FORMATS[type.format ?? "markdown"];
  const read = await readerOf(format);
  const parse = format.scripts && texts.some((text) => /<script\b/i.test(text)) &&
    await loadParser("javascript", "js");
  return (text) => {
    const layouts = [read(text)].flat();
    if (parse) return [...layouts, readPageScripts(text, parse)];
    return kind === "reply" && !layouts[0].toDocument ? [...layouts, ...fencesOf(layouts[0])] : layouts;
  };
}
