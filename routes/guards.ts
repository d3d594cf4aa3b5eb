import type { MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { timingSafeEqual } from "hono/utils/buffer";
import type { AppEnv } from "./env.ts";
import { SERVICE_LIMITS } from "./limits.ts";
import { problem } from "./problem.ts";
import { clientAddress } from "./rate_limit.ts";
import { isLoopback, type Settings } from "./settings.ts";

/** Stops other sites from using a visitor's browser to reach the service, by DNS rebinding or a cross-site form. */
export function sameSite({ publicUrl, allowedHosts, corsOrigins }: Settings): MiddlewareHandler<AppEnv> {
  const own = new URL(publicUrl);
  return async (c, next) => {
    const host = /^\w+:\/\/([^/]*)/.exec(c.req.url)![1].toLowerCase();
    const name = host.replace(/:\d*$/, "");
    // Health probes come by IP address, and learn nothing.
    if (
      name !== own.hostname && !isLoopback(name) && !allowedHosts.includes(name) && c.req.path !== "/healthz"
    ) {
      return problem(
        c,
        403,
        "this service does not answer to that Host. Its operator can add it to TELLCHECK_ALLOWED_HOSTS.",
      );
    }
    const origin = c.req.header("Origin");
    if (
      origin && ![own.origin, `http://${host}`, `https://${host}`].includes(origin) &&
      !corsOrigins.some((allowed) => allowed === "*" || allowed === origin)
    ) {
      return problem(
        c,
        403,
        "this service does not take requests from that Origin. Its operator can add it to TELLCHECK_CORS_ORIGINS.",
      );
    }
    await next();
  };
}

/** Applies the rate limit, and requires a token if there are any. Every token is compared, each in constant time. */
export function admit({ apiTokens, limiter, trustedProxies }: Settings): MiddlewareHandler<AppEnv> {
  return async (c, next) => {
    const given = apiTokens.length > 0
      ? /^Bearer +(\S+) *$/i.exec(c.req.header("Authorization") ?? "")?.[1]
      : undefined;
    const index = given
      ? (await Promise.all(apiTokens.map((token) => timingSafeEqual(token, given)))).indexOf(true)
      : -1;
    const wait = limiter &&
      await limiter(
        index >= 0
          ? `token ${index}`
          : clientAddress(c.env?.address ?? "", c.req.header("X-Forwarded-For"), trustedProxies),
      );
    if (wait) {
      c.header("Retry-After", String(wait));
      return problem(c, 429, `too many requests. Try again in ${wait} s.`);
    }
    if (apiTokens.length === 0 || index >= 0) return await next();
    c.header("WWW-Authenticate", given ? `Bearer error="invalid_token"` : "Bearer");
    return problem(c, 401, given ? "the bearer token is not valid" : "this service needs a bearer token");
  };
}

export function limitBody(): MiddlewareHandler<AppEnv> {
  const { bodyBytes: maxSize } = SERVICE_LIMITS;
  const limit = bodyLimit({
    maxSize,
    onError: (c) => problem(c, 413, `the body is larger than ${maxSize / 2 ** 20} MiB`),
  });
  // Hono's check opens the body as a stream, which is the slow way to read one of a known length.
  return (c, next) =>
    Number(c.req.header("Content-Length")) <= maxSize && !c.req.header("Transfer-Encoding")
      ? next()
      : limit(c, next);
}
