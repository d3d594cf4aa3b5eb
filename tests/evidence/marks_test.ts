import { assertEquals } from "@std/assert";
import { project } from "./project.ts";

/** The statuses of a page's claims, after it was committed with some files and then outlived them. */
async function outliving(gone: string[], files: Record<string, string>) {
  const box = await project({ ...Object.fromEntries(gone.map((path) => [path, `${path}\n`])), ...files });
  await box.git("rm", "-q", ...gone);
  await box.record("Tidy");
  return { ...box, of: async (path: string) => (await box.claims([path])).map(({ status }) => status) };
}

Deno.test("struck-out text claims nothing, and the rest of its line does", async () => {
  const box = await outliving(["src/loop.ts"], {
    "README.md": "~~See `src/loop.ts`\nand [more](lost.md).~~ See `src/loop.ts`.\n\n" +
      "<del>[more](lost.md)</del>\n\nType `~~x` and see [more](lost.md), then `x~~`.\n\n" +
      "~~Open\n\n[more](lost.md) shut~~\n",
  });
  assertEquals(await box.of("README.md"), [
    "unknown",
    "unknown",
    "stale",
    "unknown",
    "incorrect",
    "incorrect",
  ]);
});

Deno.test("a ticked or dated entry tells of its own day, once it is committed", async () => {
  const link = "[loop](src/loop.ts)";
  const text = `# Notes\n\n- [x] ${link}\n- **2025-03-01** ${link}\n- ${link} since 2025-03-01\n\n` +
    `## March 2, 2025\n\n${link}\n\n## Layout\n\n${link}\n`;
  const box = await outliving(["src/loop.ts"], { "README.md": text });
  assertEquals(await box.of("README.md"), ["unknown", "unknown", "stale", "unknown", "stale"]);
  box.write({ "pr.md": `- [x] ${link}\n` });
  assertEquals(await box.of("pr.md"), ["stale"]);
});

Deno.test("a link that is marked as planned is no fault, unless its target once existed", async () => {
  const box = await outliving(["old.md"], {
    "README.md": "# Widget\n\n- [A](a.md) (coming soon)\n- [B](b.md) - TODO\n- [Future work](c.md)\n" +
      "- [D](d.md) lists planned outages\n\n| Page | State |\n| - | - |\n| [E](e.md) | 🚧 Planned |\n" +
      "| [F](f.md) | Ready |\n\n## Planned\n\n- [G](g.md)\n- [Old](old.md)\n\nSee [the plans](h.md).\n",
  });
  assertEquals(await box.of("README.md"), [
    ...["unknown", "unknown", "incorrect", "incorrect"],
    ...["unknown", "incorrect"],
    ...["unknown", "stale", "incorrect"],
  ]);
});

Deno.test("a column's title says whether its names are examples or of the past", async () => {
  const box = await outliving(["src/loop.ts"], {
    "README.md": "| Example | File |\n| - | - |\n| `src/one.ts` | `src/two.ts` |\n\n" +
      "| Before | After |\n| - | - |\n| `src/loop.ts` | `src/loop.ts` |\n",
  });
  assertEquals(await box.of("README.md"), ["unknown", "incorrect", "unknown", "stale"]);
});

Deno.test("a conventional name in a manual is the reader's file, and beside a README it is ours", async () => {
  const text = "It reads `requirements.txt`. It reads `helper.py`.\n";
  const box = await outliving(["docs/requirements.txt", "docs/helper.py"], {
    "docs/use.md": text,
    "docs/README.md": text,
    "docs/contributing.md": text,
  });
  assertEquals(await box.of("docs/use.md"), ["unknown", "stale"]);
  assertEquals(await box.of("docs/README.md"), ["stale", "stale"]);
  assertEquals(await box.of("docs/contributing.md"), ["stale", "stale"]);
});

Deno.test("a name that the manual takes up after our copy went is the reader's", async () => {
  const text = "It reads `widget.toml`.\n";
  const box = await outliving(["docs/widget.toml"], { "docs/use.md": text });
  await box.record("Describe", { "docs/second.md": text, "CHANGELOG.md": text });
  assertEquals(await box.of("docs/use.md"), ["stale"]);
  await box.record("Describe more", { "docs/third.md": text });
  assertEquals(await box.of("docs/use.md"), ["unknown"]);
});

Deno.test("a folder's name may stand for its namesakes", async () => {
  const box = await outliving(["checks/a.ts", "tools/a.ts"], {
    "CONTRIBUTING.md": "Format `checks/`. Format `tools/`.\n",
    "packages/core/checks/b.ts": "\n",
  });
  assertEquals(await box.of("CONTRIBUTING.md"), ["unknown", "stale"]);
});

Deno.test("a migration is cited after its file is squashed away", async () => {
  const box = await outliving(["db/migrations/seed.rb", "src/sower.rb"], {
    "README.md": "`SeedGroups` fills the table. `GroupSower` fills the table.\n",
    "db/migrations/seed.rb": "class SeedGroups\nend\n",
    "src/sower.rb": "class GroupSower\nend\n",
  });
  assertEquals(await box.of("README.md"), ["unknown", "stale"]);
});

Deno.test("Sphinx resolves a bare anchor across the whole manual", async () => {
  const text = "See [it](#Spawner.start).\n";
  const box = await project({
    "docs/conf.py": 'extensions = ["myst_parser"]\n',
    "docs/a.md": text,
    "B.md": text,
  });
  const claims = await box.claims(["docs/a.md", "B.md"]);
  assertEquals(claims.map(({ path, status }) => `${path} ${status}`).sort(), [
    "B.md incorrect",
    "docs/a.md unknown",
  ]);
});

Deno.test("a program's saved output tells of the day it ran", async () => {
  const text = "It failed at src/loop.ts today.\n";
  const box = await outliving(["src/loop.ts"], { "test-results.txt": text, "layout.txt": text });
  assertEquals(await box.of("test-results.txt"), ["unknown"]);
  assertEquals(await box.of("layout.txt"), ["stale"]);
});
