import type { Checked } from "../../engine/stages/report.ts";
import { checkSource, type Crew, type Source } from "../../workspace/sources.ts";
import { createPool, type Pool } from "./pool.ts";

/** Each worker has to warm up on its own, which takes about as long as checking this many files. */
const FILES_FOR_A_WORKER = 150;
const MOST_WORKERS = 8;

/** Workers for the files of a large folder. */
export function crew(): Crew {
  const pending = new Set<Promise<unknown>>();
  let started: { pool: Pool<Source, Checked[]>; digest: string; size: number } | undefined;
  return {
    offer(source, project) {
      const { files, flags, digest, findFacts } = project.policy;
      const wanted = source.skipped ? 0 : Math.floor((source.siblings ?? 0) / FILES_FOR_A_WORKER);
      const size = Math.min(wanted, navigator.hardwareConcurrency, MOST_WORKERS);
      // Claims are looked up in a repository that only this thread has open.
      if (size < 2 || findFacts) return undefined;
      started ??= {
        pool: createPool({ role: "files", setup: { files, flags }, size, depth: 4 }),
        digest,
        size,
      };
      if (started.digest !== digest) return undefined;
      const result = started.pool.run(source).catch(() => checkSource(source, project));
      const settled: Promise<unknown> = Promise.allSettled([result]).then(() => pending.delete(settled));
      pending.add(settled);
      return result;
    },
    async vacancy() {
      if (started && pending.size >= 8 * started.size) await Promise.race(pending);
    },
    close: () => started?.pool.close(),
  };
}
