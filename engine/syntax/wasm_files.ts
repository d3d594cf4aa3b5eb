// scripts/bundler_plugins.ts replaces this module with one that holds the files.

// A run from source installs only the packages that something imports.
import "@vscode/tree-sitter-wasm/package.json" with { type: "json" };

/** The package's file for the parser's runtime, or for a grammar. */
function wasmPath(name: string): string {
  return name === "runtime"
    ? "web-tree-sitter/web-tree-sitter.wasm"
    : `@vscode/tree-sitter-wasm/wasm/tree-sitter-${name}.wasm`;
}

/** A file as bytes, as gzipped bytes in base64 or, on a host that compiles nothing at run time, as a module. */
export async function wasmFile(name: string): Promise<ArrayBuffer | string | WebAssembly.Module> {
  return await (await fetch(import.meta.resolve(wasmPath(name)))).arrayBuffer();
}
