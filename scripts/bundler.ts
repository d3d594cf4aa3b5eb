import { dirname, fromFileUrl, join } from "@std/path";
import * as esbuild from "esbuild";
import manifest from "../deno.json" with { type: "json" };
import { wasmFile } from "../engine/syntax/wasm_files.ts";
import { CHUNK_FOLDER } from "../installer/local_program.ts";
import { lstatIfThere } from "../workspace/files.ts";
import { grammars, lateDeflate, prepared, WASM_NAMES } from "./bundler_plugins.ts";

export const ROOT = dirname(dirname(fromFileUrl(import.meta.url)));

/** esbuild finds packages in node_modules, and needs help only where deno.json gives one another name. */
const alias = Object.fromEntries(
  Object.entries(manifest.imports).filter(([name]) => name.startsWith("@std/"))
    .map(([name, target]) => [name, target.replace(/^npm:([^@]+)@[^/]+/, "$1")]),
);

/** Bundles one entry with everything that it imports. */
export function build(entry: string, options: esbuild.BuildOptions): Promise<esbuild.BuildResult> {
  return esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: [join(ROOT, entry)],
    bundle: true,
    format: "esm",
    platform: "neutral",
    mainFields: ["module", "main"],
    conditions: ["browser"],
    target: "es2024",
    minify: true,
    alias: { ...alias, "vscode-languageserver/node": "vscode-languageserver/browser" },
    logLevel: "warning",
    ...options,
    plugins: [
      prepared,
      lateDeflate,
      grammars(options),
      ...options.plugins ?? [],
    ],
  });
}

export async function bundleWorker(outfile: string): Promise<void> {
  await build("routes/worker.ts", { outfile, conditions: ["workerd", "browser"] });
  await esbuild.stop();
  for (const name of WASM_NAMES) {
    Deno.writeFileSync(
      join(dirname(outfile), `${name}.wasm`),
      new Uint8Array(await wasmFile(name) as ArrayBuffer),
    );
  }
}

/** Writes the program as one self-contained file. */
export async function bundleProgram(outfile: string): Promise<void> {
  await build("main.ts", { outfile });
  await esbuild.stop();
}

/**
 * esbuild makes a chunk of the modules that the same entries lead to, which gives `check` sixty, and each costs a
 * lookup in Deno's cache. When every entry leads to `check`, they are one.
 */
async function checkInOneChunk(options: esbuild.BuildOptions): Promise<esbuild.Plugin> {
  const { metafile } = await build("main.ts", { ...options, minify: false, metafile: true });
  const entries = new Set(
    Object.values(metafile!.outputs).map(({ entryPoint = "" }) => join(ROOT, entryPoint)),
  );
  const line = `import ${JSON.stringify(join(ROOT, "cli", "commands", "check.ts"))};`;
  return {
    name: "check-in-one-chunk",
    setup: (build) =>
      build.onLoad(
        { filter: /\.ts$/ },
        ({ path }) =>
          entries.has(path) ? { contents: Deno.readTextFileSync(path) + line, loader: "ts" } : undefined,
      ),
  };
}

/** Before it runs anything, Deno reads every module that it can see imported, lazily or not. A call hides them. */
const LAZY_IMPORT = /\bimport\(("\.\/[\w./-]+\.js")\)/g;

/** Writes the program as `tellcheck.js` and a folder of chunks, so that a start reads only what its command needs. */
export async function bundleSplit(outdir: string): Promise<void> {
  if (lstatIfThere(join(outdir, CHUNK_FOLDER))) {
    Deno.removeSync(join(outdir, CHUNK_FOLDER), { recursive: true });
  }
  const options = {
    outdir,
    write: false,
    splitting: true,
    entryNames: "tellcheck",
    chunkNames: `${CHUNK_FOLDER}/[name]-[hash]`,
    assetNames: `${CHUNK_FOLDER}/[name]-[hash]`,
  };
  const { outputFiles } = await build("main.ts", { ...options, plugins: [await checkInOneChunk(options)] });
  await esbuild.stop();
  for (const file of outputFiles!) {
    Deno.mkdirSync(dirname(file.path), { recursive: true });
    if (file.path.endsWith(".wasm")) Deno.writeFileSync(file.path, file.contents);
    else Deno.writeTextFileSync(file.path, file.text.replace(LAZY_IMPORT, "import(String($1))"));
  }
}

/** A bundled worker and its grammars, as Miniflare takes them. */
export function workerModules(
  outfile: string,
): { type: "ESModule" | "CompiledWasm"; path: string; contents: string | Uint8Array<ArrayBuffer> }[] {
  return [
    { type: "ESModule", path: "worker.js", contents: Deno.readTextFileSync(outfile) },
    ...WASM_NAMES.map((name) => `${name}.wasm`).map((path) => (
      { type: "CompiledWasm" as const, path, contents: Deno.readFileSync(join(dirname(outfile), path)) }
    )),
  ];
}
