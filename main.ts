import { run } from "./cli/run.ts";
import { work } from "./cli/workers/mod.ts";

async function main(): Promise<never> {
  // Deno Deploy starts its entry with no arguments.
  const code = await run(Deno.args.length === 0 && Deno.env.get("DENO_DEPLOY") ? ["serve"] : Deno.args);
  // Deno caches compiled code when it first waits for something, which a short run of the one-file bundle never does.
  await Deno.stat(".").catch(() => undefined);
  Deno.exit(code);
}

if ("WorkerGlobalScope" in globalThis) work(self.name);
else main();
