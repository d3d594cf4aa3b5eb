import { assertEquals, assertStringIncludes } from "@std/assert";
import { project } from "./project.ts";

const CLAIM = "The loop is in `src/loop.ts`.\n";

/** A project whose documents were committed, perhaps edited, and then outlived `src/loop.ts`. */
async function outlived(documents: Record<string, string>, edited: string[] = []) {
  const box = await project({ "src/loop.ts": "export function mount() {}\n", ...documents });
  for (const path of edited) await box.record("Edit", { [path]: `${documents[path]}\nMore.\n` });
  await box.git("rm", "-q", "src/loop.ts");
  await box.record("Tidy");
  return { ...box, of: async (path: string) => (await box.claims([path])).map(({ status }) => status) };
}

Deno.test("an outline tells a plan or report from a manual, whatever the file's name", async () => {
  const plan = `# Retries\n\n${CLAIM}\n[More](lost.md)\n\n## 🎯 Phase 1: Count\n\n## 2. Success criteria\n`;
  const box = await outlived({
    "docs/retries.md": plan,
    "docs/steps.md": `# Retries\n\n${CLAIM}\n## Phase 1\n\n## Phase 2\n`,
    "docs/ticks.md": `# Retry implementation\n\n${CLAIM}\n- [x] a\n- [x] b\n- [x] c\n`,
    "docs/handbook.md": plan.replace("Retries", "Retry guide"),
    "README.md": plan,
    "src/AGENTS.md": plan,
  }, ["docs/retries.md", "docs/steps.md", "docs/ticks.md", "docs/handbook.md"]);
  assertEquals(await box.of("docs/retries.md"), ["unknown", "incorrect"]);
  assertStringIncludes(
    (await box.claims(["docs/retries.md"]))[0].evidence.detail,
    "records one piece of work",
  );
  assertEquals(await box.of("docs/ticks.md"), ["unknown"]);
  assertEquals(await box.of("docs/steps.md"), ["stale"]);
  for (const path of ["docs/handbook.md", "README.md", "src/AGENTS.md"]) {
    assertEquals(await box.of(path), ["stale", "incorrect"], path);
  }
});

Deno.test("history settles an outline with one sign", async () => {
  const text = `# Retries\n\n${CLAIM}\n## Conclusion\n`;
  const box = await outlived(
    { "docs/once.md": text, "docs/kept.md": text, "docs/plain.md": `# Retries\n\n${CLAIM}` },
    ["docs/kept.md"],
  );
  assertEquals(await box.of("docs/once.md"), ["unknown"]);
  assertEquals(await box.of("docs/kept.md"), ["stale"]);
  assertEquals(await box.of("docs/plain.md"), ["stale"]);
});

Deno.test("a report is held to its claims until it is committed", async () => {
  const box = await outlived({});
  box.write({ "pr.md": `# Retry fix\n\n## Summary\n\n## Files changed\n\n${CLAIM}` });
  assertEquals(await box.of("pr.md"), ["stale"]);
  await box.record("Keep it");
  assertEquals(await box.of("pr.md"), ["unknown"]);
});

Deno.test("a log of work on a front page is a record, and the rest of the page is not", async () => {
  const box = await outlived({
    "AGENTS.md": `# Notes\n\n${CLAIM}\n- Updated \`src/loop.ts\`\n- Updated by \`src/loop.ts\`\n\n` +
      `## Files modified\n\n${CLAIM}\n## Session of 2025-03-01\n\n${CLAIM}\n## Layout\n\n${CLAIM}`,
  });
  assertEquals(await box.of("AGENTS.md"), ["stale", "unknown", "stale", "unknown", "unknown", "stale"]);
});

Deno.test("a skill speaks of this repository if it names another of its files", async () => {
  const text = `${CLAIM}\nRun \`npm run lint\`.\n`;
  const box = await outlived({
    ".claude/skills/any/SKILL.md": text,
    ".claude/skills/ours/SKILL.md": `${text}\nIt starts in \`src/main.ts\`.\n`,
    ".claude/commands/draft.md": "Load `.kit/outline.md`.\n",
    ".kit/outline.md": "a\n",
  });
  await box.git("rm", "-q", ".kit/outline.md");
  assertEquals(await box.of(".claude/skills/any/SKILL.md"), ["unknown", "unknown"]);
  assertEquals(await box.of(".claude/skills/ours/SKILL.md"), ["stale", "incorrect", "verified"]);
  assertEquals(await box.of(".claude/commands/draft.md"), ["stale"]);
});

Deno.test("words written after a thing was gone may mean its namesake", async () => {
  const box = await outlived({ "BEFORE.md": CLAIM, "core/src/loop.ts": "\n" });
  await box.record("Describe", { "AFTER.md": `${CLAIM}\nPrefer the hook \`mount()\`.\n` });
  assertEquals(await box.of("BEFORE.md"), ["stale"]);
  assertEquals(await box.of("AFTER.md"), ["verified", "unknown"]);
});

Deno.test("a name that the text rules out, or that the program writes, is not stale", async () => {
  const box = await outlived({
    "README.md": "No separate `src/loop.ts` is needed.\n\nSee `docs/out.txt`. See `docs/other.txt`.\n",
    "src/write.ts": "write('docs/out.txt'); // docs/other.txt\n",
    "docs/out.txt": "a\n",
    "docs/other.txt": "b\n",
  });
  await box.git("rm", "-q", "docs/out.txt", "docs/other.txt");
  assertEquals(await box.of("README.md"), ["unknown", "unknown", "stale"]);
});

Deno.test("a label in credits, or in a folder's README, need not be the package's", async () => {
  const box = await project();
  const at = (text: string, path: string) => box.statuses(text, "--path", path);
  assertEquals(await at("License: Apache-2.0", "CREDITS.md"), ["unknown License: Apache-2.0"]);
  assertEquals(await at("License: Apache-2.0", "README.md"), ["incorrect License: Apache-2.0"]);
  assertEquals(await at("Version: 3.0.0", "docs/README.md"), ["unknown 3.0.0"]);
  assertEquals(await at("Version: 3.0.0", "README.md"), ["incorrect 3.0.0"]);
});
