import { assertEquals } from "@std/assert";
import { dirname, join } from "@std/path";
import { SPLIT_RUN_FLAGS } from "../../installer/permissions.ts";
import { BUNDLE, ROOT, SPLIT_ENTRY } from "./build.ts";

export { BUNDLE, ROOT };

const scratch = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "tellcheck-test-" }));
globalThis.addEventListener("unload", () => Deno.removeSync(scratch, { recursive: true }));

/** The tests drive the program as it is installed, under the compiled binary's own flags. */
export const PROGRAM = join(scratch, "tellcheck");
Deno.writeTextFileSync(
  PROGRAM,
  `#!/bin/sh\nexec '${Deno.execPath()}' run ${SPLIT_RUN_FLAGS.join(" ")} '${SPLIT_ENTRY}' "$@"\n`,
  { mode: 0o755 },
);

export function onPath(name: string) {
  return Deno.env.get("PATH").split(":").map((folder) => join(folder, name)).find((path) => {
    try {
      return Deno.statSync(path).isFile;
    } catch {
      return false;
    }
  });
}

export const CHROMIUM = Deno.env.get("CHROMIUM") ?? onPath("chromium") ?? onPath("chromium-browser") ??
  onPath("google-chrome");

/** For tests that reach a service the way the hooks do. They are skipped on a machine without curl. */
export function testWithCurl(name: string, fn: (t: Deno.TestContext) => Promise<void>) {
  Deno.test({ name, fn, ignore: !onPath("curl") });
}

/** Makes a folder whose `sh` is this shell. With busybox, every other tool in it is busybox's too. */
function toolsOf(shell: string) {
  const [folder, program] = [join(scratch, `${shell}-tools`), onPath(shell)];
  if (!program) throw new Error(`TELLCHECK_TEST_SHELL names ${shell}, which is not installed`);
  const applets = () =>
    new TextDecoder().decode(new Deno.Command(program, { args: ["--list"] }).outputSync().stdout);
  Deno.mkdirSync(folder);
  for (const name of shell === "busybox" ? applets().trim().split("\n") : ["sh"]) {
    Deno.symlinkSync(program, join(folder, name));
  }
  return folder;
}

const SHELL = Deno.env.get("TELLCHECK_TEST_SHELL");

/** What a GUI client gives a hook, plus wherever git and curl are on this machine. */
const BARE_PATH = [
  ...SHELL ? [toolsOf(SHELL)] : [],
  ...new Set([dirname(onPath("git")), dirname(onPath("curl") ?? "/bin/curl"), "/usr/bin", "/bin"]),
].join(":");

/** It stands in for the machine's own. A busy machine must not make a hook give up on the service. */
const SYSTEM_CONFIG = join(scratch, "gitconfig");
Deno.writeTextFileSync(SYSTEM_CONFIG, "[tellcheck]\n\ttimeout = 60\n");

/** A folder with a home of its own, so that no setting of the machine's user takes part. */
export function sandbox(name = "work") {
  const base = Deno.makeTempDirSync({ dir: scratch });
  const [dir, home] = [join(base, name), join(base, "home")];
  for (const folder of [dir, home]) Deno.mkdirSync(folder);
  const env: Record<string, string> = {
    PATH: BARE_PATH,
    HOME: home,
    // With an empty cache, a start takes three times as long.
    DENO_DIR: join(dirname(BUNDLE), "deno-cache"),
    DENO_NO_UPDATE_CHECK: "1",
    GIT_CONFIG_SYSTEM: SYSTEM_CONFIG,
    GIT_AUTHOR_NAME: "Test",
    GIT_AUTHOR_EMAIL: "test@example.org",
    GIT_COMMITTER_NAME: "Test",
    GIT_COMMITTER_EMAIL: "test@example.org",
  };

  async function run(command: string, args: string[], options = {}) {
    const child = new Deno.Command(command, {
      args,
      cwd: options.cwd ?? dir,
      env: { ...env, ...options.env },
      clearEnv: true,
      stdin: options.stdin === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    const output = child.output();
    if (options.stdin !== undefined) {
      await new Blob([options.stdin]).stream().pipeTo(child.stdin).catch(() => child.stdin.abort());
    }
    const { code, stdout, stderr } = await output;
    return {
      code,
      bytes: stdout,
      out: new TextDecoder().decode(stdout),
      err: new TextDecoder().decode(stderr),
    };
  }

  const box = {
    base,
    dir,
    home,
    env,
    run,
    path: (name: string) => join(dir, name),
    read: (name: string) => Deno.readTextFileSync(join(dir, name)),
    write(files: Record<string, string | Uint8Array>, mode?: number) {
      for (const [name, content] of Object.entries(files)) {
        Deno.mkdirSync(dirname(join(dir, name)), { recursive: true });
        Deno.writeFileSync(
          join(dir, name),
          typeof content === "string" ? new TextEncoder().encode(content) : content,
          { mode },
        );
      }
    },
    tellcheck: (args: string[], options = {}) => run(PROGRAM, args, options),
    json: async (args: string[], options = {}) =>
      JSON.parse((await run(PROGRAM, [...args, "--format", "json"], options)).out),
    async git(...args: string[]) {
      const result = await run("git", args);
      assertEquals(result.code, 0, `git ${args.join(" ")}: ${result.err}`);
      return result.out.trimEnd();
    },
    /** Stages the files and tries to commit them, hooks and all. */
    async commit(message: string, files = {}, options = {}) {
      box.write(files);
      await box.git("add", "-A");
      return await run(
        "git",
        ["commit", "-q", "--allow-empty", "-m", message, ...options.args ?? []],
        options,
      );
    },
    /** Commits without the hooks. */
    async record(message: string, files = {}) {
      assertEquals((await box.commit(message, files, { args: ["--no-verify"] })).code, 0);
    },
  };
  return box;
}

export async function repository(name?: string) {
  const box = sandbox(name);
  await box.git("init", "-q", "-b", "main");
  return box;
}

/** Every file under a folder, with its mode and bytes. */
export function snapshot(folder: string) {
  const files: Record<string, string> = {};
  const visit = (path: string) => {
    const info = Deno.lstatSync(path);
    const content = info.isSymlink
      ? Deno.readLinkSync(path)
      : info.isFile
      ? Deno.readFileSync(path).toHex()
      : "";
    files[path] = `${info.mode} ${content}`;
    if (info.isDirectory) { for (const { name } of Deno.readDirSync(path)) visit(join(path, name)); }
  };
  visit(folder);
  return files;
}
