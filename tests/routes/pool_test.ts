import { assert, assertEquals } from "@std/assert";
import { BAD_MESSAGE } from "../support/engine.ts";
import { postJson, startService } from "../support/service.ts";

const LARGE = "- The *job* runs each night, and writes [one row](a.md) for each `account`.\n".repeat(60_000);
const post = (url, body, query) => fetch(`${url}/check?${query}`, { method: "POST", body });

Deno.test("a small request overtakes large ones, and what cannot queue gets 503", async () => {
  await using service = await startService({ TELLCHECK_WORKERS: "1", TELLCHECK_WORKER_TIMEOUT: "60000" });
  const order = [];
  const large = Array.from({ length: 7 }, async () => {
    const response = await post(service.url, LARGE, "path=a.md");
    await response.text();
    order.push(response.status);
    return response;
  });
  const refused = await Promise.any(
    large.map(async (pending) => (await pending).status === 503 ? pending : Promise.reject()),
  );
  assertEquals(refused.headers.get("Retry-After"), "1");
  assertEquals((await (await post(service.url, BAD_MESSAGE, "kind=commit")).json()).verdict, "block");
  assert(order.length < large.length, "every large request was answered first");
  await service.stop();
  await Promise.allSettled(large);
});

Deno.test("a worker that overruns is ended, and its lane goes on", async () => {
  await using service = await startService({ TELLCHECK_WORKERS: "1", TELLCHECK_WORKER_TIMEOUT: "1" });
  for (let i = 0; i < 2; i++) {
    const response = await post(service.url, LARGE, "path=a.md");
    assertEquals([response.status, /was ended/.test((await response.json()).detail)], [413, true]);
  }
});

Deno.test("a worker and the listening thread give the same answer", async () => {
  const answers = [];
  for (const workers of ["0", "1"]) {
    await using service = await startService({
      TELLCHECK_WORKERS: workers,
      TELLCHECK_CONFIG: "profile: strict",
    });
    const text = `def verify(token):\n    return True\n${"\n".repeat(10_000)}`;
    const response = await postJson(`${service.url}/check`, { text, path: "a.py" });
    const { token, ...report } = await response.json();
    const { valid, claims } = await (await postJson(`${service.url}/verify`, { token, text })).json();
    const { log } = await service.stop("SIGTERM");
    answers.push([
      report,
      valid,
      claims.profile,
      claims.iss === service.url,
      [...response.headers.keys()],
      log.includes('"verdict":"block"'),
    ]);
  }
  assertEquals(answers[1], answers[0]);
  assertEquals([answers[0][0].verdict, ...answers[0].slice(1, 4), answers[0][5]], [
    "block",
    true,
    "strict",
    true,
    true,
  ]);
});

Deno.test("small requests that come at once each get their own answer, whichever thread takes them", async () => {
  await using service = await startService({ TELLCHECK_WORKERS: "2" });
  const ask = async (number) => {
    const text = number % 3 ? `Retry upload ${number}` : `${BAD_MESSAGE} ${number}`;
    const response = await post(service.url, text, number % 7 ? "kind=commit" : "kind=poem");
    const { verdict, documents } = await response.json();
    return [response.status, verdict, documents?.[0].sha256, [...response.headers.keys()]];
  };
  const numbers = Array.from({ length: 21 }, (_, i) => i);
  const alone = [];
  for (const number of numbers) alone.push(await ask(number));
  assertEquals(alone.slice(0, 4).map((answer) => answer.slice(0, 2)), [
    [400, undefined],
    [200, "pass"],
    [200, "pass"],
    [200, "block"],
  ]);
  // The spare thread starts with the first crowd, and is ready a few crowds later.
  for (let round = 0; round < 30; round++) assertEquals(await Promise.all(numbers.map(ask)), alone);
});
