import { type Answer, answererFor, type Posted, workRoutes } from "../../routes/offload.ts";
import { createService } from "../../routes/service.ts";
import { type Environment, type Settings, settingsFrom } from "../../routes/settings.ts";

/** What a worker needs in order to answer as the service would. */
export interface RequestSetup {
  env: Environment;
  overrides: Pick<Settings, "publicUrl" | "policy" | "pinned">;
  /** The most work that a request may take, if that is less than the service's limit. */
  milliseconds?: number;
}

/** The routes that do work, behind no guard: the thread that listens has admitted the request. */
export async function prepare(
  { env, overrides, milliseconds }: RequestSetup,
): Promise<(request: Posted) => Promise<Answer>> {
  const settings = {
    ...await settingsFrom({ ...env, TELLCHECK_PUBLIC: "true", TELLCHECK_PUBLIC_URL: overrides.publicUrl }),
    ...overrides,
  };
  return answererFor(workRoutes(createService(settings, milliseconds), settings));
}
