// The npm package's `tellcheck` command. It runs under Node, and starts the bundle with the Deno that npm installed.
import { spawn } from "node:child_process";
import { accessSync, chmodSync, constants } from "node:fs";
import { createRequire } from "node:module";
import { constants as system } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { SPLIT_RUN_FLAGS } from "../installer/permissions.ts";
import { addShortcut } from "./launcher_shortcut.ts";

function fail(cause: string): never {
  console.error(`tellcheck: error: ${cause}`);
  return process.exit(2);
}

function findDeno(): string {
  const name = `@deno/${process.platform}-${process.arch}${process.platform === "linux" ? "-glibc" : ""}`;
  let path: string;
  try {
    path = join(
      dirname(createRequire(import.meta.filename!).resolve(`${name}/package.json`)),
      process.platform === "win32" ? "deno.exe" : "deno",
    );
  } catch {
    return fail(
      `its runtime, ${name}, is not installed. Install again without --omit=optional, on Linux with glibc, macOS or Windows.`,
    );
  }
  try {
    accessSync(path, constants.X_OK);
  } catch {
    chmodSync(path, 0o755);
  }
  return path;
}

const self = import.meta.filename!;
const [deno, args] = [findDeno(), [
  "run",
  ...SPLIT_RUN_FLAGS,
  join(dirname(self), "program", "tellcheck.js"),
]];
const env = { DENO_NO_UPDATE_CHECK: "1", DENO_NO_PACKAGE_JSON: "1" };
addShortcut(self, env, [deno, ...args]);
const child = spawn(deno, [...args, ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...process.env, ...env },
});
for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => child.kill(signal));
child.on("error", (error) => fail(`its runtime did not start: ${error.message}`));
child.on("exit", (code, signal) => process.exit(code ?? 128 + system.signals[signal!]));
