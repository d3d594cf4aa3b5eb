import { Hono } from "hono";
import { cors } from "hono/cors";
import { requestId } from "hono/request-id";
import { secureHeaders } from "hono/secure-headers";
import { discoveryRoutes } from "./discovery.ts";
import type { AppEnv } from "./env.ts";
import { admit, limitBody, sameSite } from "./guards.ts";
import { createMetrics, observe } from "./observe.ts";
import { INLINE, type Lanes, offload, workRoutes } from "./offload.ts";
import { playgroundRoutes } from "./playground/mod.ts";
import { handleError, problem } from "./problem.ts";
import { createService } from "./service.ts";
import type { Settings } from "./settings.ts";

const [NONE, SELF] = [["'none'"], ["'self'"]];

const HEADERS = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: NONE,
    scriptSrc: SELF,
    styleSrc: SELF,
    imgSrc: SELF,
    connectSrc: SELF,
    baseUri: NONE,
    formAction: NONE,
    frameAncestors: NONE,
    requireTrustedTypesFor: ["'script'"],
  },
  // The service may share its domain with sites that it knows nothing about.
  strictTransportSecurity: "max-age=15552000",
  xFrameOptions: "DENY",
  originAgentCluster: false,
  xDnsPrefetchControl: false,
  xDownloadOptions: false,
  xPermittedCrossDomainPolicies: false,
  xXssProtection: false,
});

/** The whole service, on Web APIs alone. Without `lanes`, it does all its work on one thread. */
export function createApp(settings: Settings, lanes?: Lanes): Hono<AppEnv> {
  const app = new Hono<AppEnv>();
  const working = workRoutes(createService(settings, lanes && INLINE.milliseconds), settings);
  const metrics = settings.metrics ? createMetrics() : undefined;
  const methodsAt = (path: string): string[] =>
    app.routes.flatMap((route) => route.path === path && route.method !== "ALL" ? [route.method] : []);

  app.onError(handleError);
  app.notFound((c) => {
    const allowed = methodsAt(c.req.path);
    if (allowed.length === 0) return problem(c, 404, "there is no such route");
    c.header("Allow", [...new Set(allowed)].join(", "));
    return problem(c, 405, `this route does not take ${c.req.method}`);
  });
  app.use(
    requestId({ limitLength: 64 }),
    observe((path) => methodsAt(path).length > 0, settings.log, metrics),
    HEADERS,
    sameSite(settings),
  );
  if (settings.corsOrigins.length > 0) {
    const exposeHeaders = [
      "Tellcheck-Verdict",
      "Tellcheck-Token",
      "Tellcheck-Commit-Token",
      "Retry-After",
      "X-Request-Id",
    ];
    app.use(
      cors({
        origin: settings.corsOrigins.includes("*") ? "*" : settings.corsOrigins,
        allowMethods: ["GET", "POST"],
        exposeHeaders,
      }),
    );
  }
  app.post(
    "*",
    admit(settings),
    limitBody(),
  );
  if (metrics) app.get("/metrics", admit(settings), (c) => c.text(metrics.render()));
  if (lanes) {
    const posts = working.flatMap(({ routes }) => routes).filter(({ method }) => method === "POST");
    app.on("POST", posts.map(({ path }) => path), offload(lanes));
  }
  for (const routes of [...working, discoveryRoutes(settings), playgroundRoutes(settings)]) {
    app.route("/", routes);
  }
  return app;
}
