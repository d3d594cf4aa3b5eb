import { type Context, Hono, type MiddlewareHandler } from "hono";
import type { StatusCode } from "hono/utils/http-status";
import { LimitError } from "../engine/error.ts";
import type { Verdict } from "../engine/types.ts";
import { agentHookRoutes } from "./agent_hook.ts";
import { agentRoutes } from "./agents.ts";
import { apiRoutes } from "./api.ts";
import type { AppEnv } from "./env.ts";
import { handleError, problem } from "./problem.ts";
import { bodyBytes } from "./request.ts";
import type { Service } from "./service.ts";
import type { Settings } from "./settings.ts";

/** A request and its answer, in forms that can pass between threads. */
export interface Posted {
  id: string;
  url: string;
  headers: [string, string][];
  body: Uint8Array;
}

export interface Answer {
  status: number;
  headers: [string, string][];
  body: Uint8Array;
  verdict?: Verdict;
}

/** Other threads, where the host has them. */
export interface Lanes {
  isFull(bytes: number): boolean;
  /** Gives a brief request to a thread that has nothing else to do. Undefined if there is none, or if it fails. */
  share(request: Posted): Promise<Answer | undefined>;
  run(request: Posted): Promise<Answer | "full" | "overran">;
}

/**
 * A check this small is cheaper to do than to hand over, so the listening thread tries it, but only briefly.
 * When several come at once, spare threads take their share on the same terms.
 */
export const INLINE = { bytes: 8 * 1024, milliseconds: 50 };

/** Every route whose work depends on what is posted. */
export function workRoutes(service: Service, settings: Settings): Hono<AppEnv>[] {
  return [apiRoutes(service), agentRoutes(service, settings), agentHookRoutes(service)];
}

/** The worker's side. */
export function answererFor(routes: Hono<AppEnv>[]): (request: Posted) => Promise<Answer> {
  const app = new Hono<AppEnv & { Bindings: { id: string; verdict?: Verdict } }>().onError(handleError).use(
    async (c, next) => {
      c.set("requestId", c.env.id);
      await next();
      c.env.verdict = c.get("verdict");
    },
  );
  for (const group of routes) app.route("/", group);
  return async ({ id, url, headers, body }) => {
    const env: { id: string; verdict?: Verdict } = { id };
    const response = await app.fetch(
      new Request(url, { method: "POST", headers, body: body as BodyInit }),
      env,
    );
    return {
      status: response.status,
      headers: [...response.headers],
      body: await response.bytes(),
      verdict: env.verdict,
    };
  };
}

function busy(c: Context): Response {
  c.header("Retry-After", "1");
  return problem(c, 503, "the service has more work than it can queue. Try again in 1 s.");
}

function postedOf(c: Context<AppEnv>, body: Uint8Array): Posted {
  return { id: c.get("requestId"), url: c.req.url, headers: [...c.req.raw.headers], body };
}

function relay(c: Context<AppEnv>, { status, headers, body, verdict }: Answer): Response {
  c.set("verdict", verdict);
  return c.newResponse(
    body.length > 0 ? body as Uint8Array<ArrayBuffer> : null,
    status as StatusCode,
    Object.fromEntries(headers),
  );
}

async function handOver(c: Context<AppEnv>, lanes: Lanes, bytes: number): Promise<Response> {
  // Asking first spares the memory of a body that would be turned away.
  if (lanes.isFull(bytes)) return busy(c);
  const answer = await lanes.run(postedOf(c, await bodyBytes(c)));
  if (answer === "full") return busy(c);
  if (answer === "overran") {
    throw new LimitError(
      "the request took too long and was ended",
      "Send less at once, or check it locally.",
    );
  }
  return relay(c, answer);
}

/** Keeps the listening thread free, by giving the work of a request to another. */
export function offload(lanes: Lanes): MiddlewareHandler<AppEnv> {
  let underWay = 0;
  return async (c, next) => {
    const bytes = Number(c.req.header("Content-Length") ?? (await bodyBytes(c)).length);
    if (c.req.path === "/check" && bytes <= INLINE.bytes) {
      const body = await bodyBytes(c);
      try {
        const shared = underWay++ > 0 && await lanes.share(postedOf(c, body));
        if (shared) c.res = relay(c, shared);
        else await next();
      } finally {
        underWay--;
      }
      if (c.res.status !== 413) return;
      c.res = undefined;
    }
    c.res = await handOver(c, lanes, bytes);
    c.header("X-Request-Id", c.get("requestId"));
  };
}
