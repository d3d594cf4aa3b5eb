/** A rule's pattern may start with `(?i)`, which JavaScript takes as a flag. */
export function splitFlags(source: string): { body: string; ignoresCase: boolean } {
  const ignoresCase = source.startsWith("(?i)");
  return { body: ignoresCase ? source.slice(4) : source, ignoresCase };
}
