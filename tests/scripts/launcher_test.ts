import { assertEquals, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { linkLikeNpm } from "../../scripts/package.ts";
import { SPLIT_ENTRY } from "../support/build.ts";
import { BAD_MESSAGE } from "../support/engine.ts";
import { onPath, sandbox } from "../support/sandbox.ts";

Deno.test("the npm command needs Node only for its first run, or once it has been moved", async () => {
  const box = sandbox();
  const [first, second] = [join(box.base, "it's $HOME"), join(box.base, "moved")];
  const link = await linkLikeNpm(first, dirname(SPLIT_ENTRY));
  const launcher = Deno.realPathSync(link);
  const [packed, cached] = [Deno.readTextFileSync(launcher), join(box.base, "cached")];
  Deno.linkSync(launcher, cached);
  box.write({
    "a $b.txt": BAD_MESSAGE,
    "../bin/node": `#!/bin/sh\necho started >&2\nexec '${onPath("node")}' "$@"\n`,
  });
  Deno.chmodSync(box.path("../bin/node"), 0o755);
  const env = { PATH: `${box.path("../bin")}:${box.env.PATH}` };
  const startsNode = async (...command) => {
    const { code, out, err } = await box.run("env", [...command, "check", "--kind", "commit", "a $b.txt"], {
      env,
    });
    assertStringIncludes(out, "tell/chat-opener");
    assertEquals(code, 1);
    return err === "started\n";
  };

  // pnpm and Windows name the file itself, so a line of sh would gain them nothing.
  await startsNode("node", launcher);
  assertEquals(Deno.readTextFileSync(launcher), packed);
  assertEquals([await startsNode(link), await startsNode(link)], [true, false]);
  assertEquals([await startsNode("node", launcher), Deno.readTextFileSync(cached)], [true, packed]);
  Deno.renameSync(first, second);
  const moved = link.replace(first, () => second);
  assertEquals([await startsNode(moved), await startsNode(moved)], [true, false]);
});
