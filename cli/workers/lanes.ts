import type { Settings } from "../../routes/settings.ts";
import { type Answer, INLINE, type Lanes, type Posted } from "../../routes/offload.ts";
import type { RequestSetup } from "./requests.ts";
import { createPool, type Pool, PoolError } from "./pool.ts";

/** A hook's request is seldom larger, and one of this size takes a fraction of a second. */
const SMALL_BYTES = 256 * 1024;
const WAITING = { small: 64, forEachWorker: 4 };

/** The listening thread does its own share in between, so a spare one holds enough to last that long. */
const SPARE_DEPTH = 8;

/** Separate pools, so that a small request never waits behind a large one. */
export function requestLanes(setup: RequestSetup, { workers, workerTimeout }: Settings): Lanes {
  const lane = (size: number, queue: number, isEager?: boolean): Pool<Posted, Answer> =>
    createPool({ role: "requests", setup, size, queue, patience: workerTimeout, isEager });
  const size = workers ?? Math.min(8, navigator.hardwareConcurrency);
  const [small, large] = [
    lane(Math.ceil(size / 2), WAITING.small, true),
    lane(size, size * WAITING.forEachWorker),
  ];
  const spare = createPool<Posted, Answer>({
    role: "requests",
    setup: { ...setup, milliseconds: INLINE.milliseconds },
    size: size >> 1,
    depth: SPARE_DEPTH,
    patience: workerTimeout,
  });
  const laneFor = (bytes: number): Pool<Posted, Answer> => bytes <= SMALL_BYTES ? small : large;
  return {
    share: async (request) => spare.hasRoom() ? await spare.run(request).catch(() => undefined) : undefined,
    isFull: (bytes) => laneFor(bytes).isFull(),
    run: (request) =>
      laneFor(request.body.length).run(request).catch((error) => {
        if (error instanceof PoolError && error.reason !== "failed") return error.reason;
        throw error;
      }),
  };
}
