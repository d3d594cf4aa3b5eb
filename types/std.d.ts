// The npm republication of @std ships no types. These cover the parts that tellcheck uses.

declare module "@std/cli/parse-args" {
  export function parseArgs(
    args: string[],
    options: {
      boolean?: string[];
      string?: string[];
      collect?: string[];
      alias?: Record<string, string>;
      unknown?: (arg: string, key?: string) => unknown;
    },
  ): { _: (string | number)[] } & Record<string, unknown>;
}

declare module "@std/path" {
  export const SEPARATOR: string;
  export function basename(path: string): string;
  export function dirname(path: string): string;
  export function fromFileUrl(url: string | URL): string;
  export function isAbsolute(path: string): boolean;
  export function join(...parts: string[]): string;
  export function relative(from: string, to: string): string;
  export function resolve(...parts: string[]): string;
  export function toFileUrl(path: string): URL;
}

declare module "@std/path/posix/glob-to-regexp" {
  export function globToRegExp(glob: string, options?: { extended?: boolean; globstar?: boolean }): RegExp;
}

declare module "@std/text/levenshtein-distance" {
  export function levenshteinDistance(a: string, b: string): number;
}

declare module "@std/yaml" {
  export function parse(text: string, options?: { schema?: "core" | "json" }): unknown;
  export function stringify(value: unknown, options?: { lineWidth?: number; flowLevel?: number }): string;
}
