import { assertEquals } from "@std/assert";
import { reportFor } from "../support/engine.ts";

const documentOf = async (text, path = "a.md") => (await reportFor({ path, text })).documents[0];
const linesOf = async (rule, text, path) =>
  (await documentOf(text, path)).findings.filter((finding) => finding.rule === rule).map(({ line }) => line);

const LOG = "- Added a size limit\n- Replaced the old timer\n- 14 tests passing\n- Expiry reviewed\n";
const SCRAPS = "- Faster start\n- Lower memory use\n- Fewer remote calls\n";

Deno.test("a log of work is found line by line, but not in release notes", async () => {
  assertEquals(await linesOf("tell/work-log", `# Cache\n\n${LOG}- Pages expire after a day\n`), [3, 4, 5, 6]);
  assertEquals(await linesOf("tell/work-log", `# Cache\n\n${LOG}`, "docs/releases/2.md"), []);
  assertEquals(await linesOf("tell/work-log", `# Cache\n\n## 1.2.0\n\n${LOG}`), []);
});

Deno.test("fields and a table of ticks are no log", async () => {
  for (const line of ["Added in: v2.1\n\n", "Created: by the loader\n\n", "- [x] Redis backend\n"]) {
    assertEquals(await linesOf("tell/work-log", `# Cache\n\n${line.repeat(6)}`), [], line);
  }
});

Deno.test("under the title of a report, a date and a commit are entries too", async () => {
  const body = "\n\nDate: 2026-03-02\n\nThe fault came with 4f2a9c1.\n";
  assertEquals(await linesOf("tell/work-log", `# Cache audit${body}`), [1, 3, 5]);
  assertEquals(await linesOf("tell/work-log", `# Cache${body}`), []);
});

Deno.test("an outline is marked once, at its emptiest list", async () => {
  const text = `## Limits\n\n- Size: 20 megabytes\n- Age: one day\n\n## Benefits\n\n${SCRAPS}`;
  const found = (await documentOf(text)).findings.filter(({ rule }) => rule === "tell/outline");
  assertEquals(found.map(({ line, message }) => [line, message.match(/\d+/)[0]]), [[8, "5"]]);
});

Deno.test("a sentence or a sample ends an outline, and names are no scraps", async () => {
  for (const between of ["The loader keeps each page for a day.", "```sh\ncache warm\n```"]) {
    assertEquals(await linesOf("tell/outline", `${SCRAPS}\n${between}\n\n`.repeat(4)), [], between);
  }
  assertEquals(await linesOf("tell/outline", "## Thanks\n\n" + "- Dana Reyes\n- Kim Lee\n".repeat(9)), []);
});
