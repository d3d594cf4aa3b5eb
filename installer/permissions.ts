/** What the program may do, in the compiled binary and wherever else the bundle is started. */
export const PERMISSIONS = ["--allow-read", "--allow-write", "--allow-env", "--allow-net", "--allow-run"];

const V8_FLAGS = [
  // Optimising a grammar takes longer than checking a commit does, so V8 waits until a run has proved long.
  "--wasm-tiering-budget=100000000",
  // Deno caches only what is compiled as a module loads. Anything lazier is compiled again on every start.
  "--no-lazy",
  // A large text fills whatever room there is for short-lived objects, and V8 sizes that by the machine's memory.
  "--max-semi-space-size=16",
];

/** Flags for `deno run` that keep the bundle apart from the network and from any project it is run in. */
export const RUN_FLAGS = [
  "--quiet",
  "--no-config",
  "--no-lock",
  "--no-remote",
  "--no-npm",
  "--no-prompt",
  `--v8-flags=${V8_FLAGS.join(",")}`,
  ...PERMISSIONS,
];
