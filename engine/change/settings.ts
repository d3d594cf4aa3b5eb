import { weaklyCached } from "../data/cached.ts";
import { checkpoint } from "../meter.ts";
import type { Line } from "../text/lines.ts";
import type { Side } from "./edit.ts";

/** A line of a settings file, in whichever syntax, with the keys that it stands under. */
export interface Setting extends Line {
  /** Without its indentation, comment and final comma. */
  bare: string;
  /** The line that opens what it is in. */
  parent?: Setting;
  /** The keys above it and its own, with spaces between. */
  keys: string;
  isChanged: boolean;
  index: number;
  indent: number;
}

const KEY = /^(?:- )?(?:export |const |set )?["'<]?([\w@./*-]+)["']?\s*(?:[:=>{(]|$)/;
const SECTION = /^\[+([^\]"',]+)\]+$/;
const LONGEST_LINE = 1000;

/** Indentation gives the structure of JSON, YAML, XML and scripts alike. TOML and INI add their sections. */
export const settingsOf = weaklyCached((side: Side): Setting[] => {
  const settings: Setting[] = [];
  const open: Setting[] = [];
  let section = "";
  for (const [number, line] of side.lines.entries()) {
    checkpoint(3);
    const bare = line.text.slice(0, LONGEST_LINE).replace(
      /(?:^|\s)(?:#(?:\s|$)|\/\/).*|^\s*(?:#|\/\*|\* |<!--).*/,
      "",
    ).trim().replace(/,$/, "");
    if (!bare) continue;
    section = (line.text[0] === "[" && SECTION.exec(bare)?.[1]) || section;
    // The dash of a list may stand level with its key.
    const indent = line.text.search(/\S/) + (bare.startsWith("- ") ? 0.5 : 0);
    while (open.length > 0 && open.at(-1)!.indent >= indent) open.pop();
    const parent = open.at(-1);
    const keys = `${parent?.keys ?? section} ${KEY.exec(bare)?.[1] ?? ""}`.trim().slice(-300);
    const setting = {
      ...line,
      bare,
      parent,
      keys,
      indent,
      isChanged: side.changed.has(number + 1),
      index: settings.length,
    };
    settings.push(setting);
    open.push(setting);
  }
  return settings;
});

/** A setting and all that stands under it. */
export function blockOf(all: Setting[], head: Setting): Setting[] {
  let end = head.index + 1;
  while (all[end]?.indent > head.indent) end++;
  checkpoint(end - head.index);
  return all.slice(head.index, end);
}

/** The changed lines of one side that the other does not have in the same place, however they are laid out. */
export function onlyIn(side: Side, other: Side): Setting[] {
  const key = ({ keys, bare }: Setting): string => `${keys}\0${bare.replace(/["'\s]/g, "")}`;
  const left = Map.groupBy(settingsOf(other).filter(({ isChanged }) => isChanged), key);
  return settingsOf(side).filter((setting) => setting.isChanged && !left.get(key(setting))?.pop());
}
