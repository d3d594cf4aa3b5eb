import { dirname, join } from "@std/path";
import * as esbuild from "esbuild";
import ts from "typescript";
import { build, ROOT } from "./bundler.ts";

/** Writes declarations for the library's entry, and for the files that those lead to. */
function writeTypes(folder: string): void {
  const sources = new Set(["engine/mod.ts"]);
  for (const source of sources) {
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(
      Deno.readTextFileSync(join(ROOT, source)),
      { fileName: source },
    );
    if (diagnostics.length > 0) {
      throw new Error(`${source}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n")}`);
    }
    const text = outputText.replace(/from "(\..*)\.ts"/g, (_, path) => {
      sources.add(join(dirname(source), `${path}.ts`));
      return `from "${path}.js"`;
    });
    const target = join(folder, source.replace(/\.ts$/, ".d.ts"));
    Deno.mkdirSync(dirname(target), { recursive: true });
    Deno.writeTextFileSync(target, text);
  }
}

async function buildLauncher(dist: string): Promise<void> {
  await build("scripts/launcher.ts", {
    outfile: join(dist, "launcher.cjs"),
    // Node starts a CommonJS file sooner than a module.
    format: "cjs",
    define: { "import.meta.filename": "__filename" },
    platform: "node",
    minify: false,
    banner: { js: "#!/usr/bin/env node" },
  });
}

/** The parts of the npm package besides the program: its command, and the library with its types. */
export async function buildPackage(dist: string): Promise<void> {
  await buildLauncher(dist);
  await build("engine/mod.ts", {
    outfile: join(dist, "library.js"),
    target: "es2023",
    inject: [join(ROOT, "scripts", "group_by.ts")],
  });
  await esbuild.stop();
  writeTypes(join(dist, "types"));
}

/** Lays out in `folder` what npm installs, around a split program and this runtime. Gives the command's link. */
export async function linkLikeNpm(folder: string, program: string): Promise<string> {
  const modules = join(folder, "node_modules");
  const [dist, command] = [join(modules, "tellcheck", "dist"), join(modules, ".bin", "tellcheck")];
  const runtime = join(modules, "@deno", `linux-${Deno.build.arch === "x86_64" ? "x64" : "arm64"}-glibc`);
  for (const path of [dist, runtime, dirname(command)]) Deno.mkdirSync(path, { recursive: true });
  Deno.writeTextFileSync(join(runtime, "package.json"), "{}");
  Deno.symlinkSync(Deno.execPath(), join(runtime, "deno"));
  Deno.symlinkSync(program, join(dist, "program"));
  await buildLauncher(dist);
  await esbuild.stop();
  Deno.chmodSync(join(dist, "launcher.cjs"), 0o755);
  Deno.symlinkSync(join("..", "tellcheck", "dist", "launcher.cjs"), command);
  return command;
}
