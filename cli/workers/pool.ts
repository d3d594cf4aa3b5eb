import { describeError } from "../../engine/error.ts";

/** What a worker does. `main.ts` is the entry of every worker too, and picks the role by the worker's name. */
export type Role = "requests" | "files";

export interface PoolOptions {
  role: Role;
  /** What each worker is told once, before its first job. */
  setup: unknown;
  size: number;
  /** How many jobs a worker may hold, so that it need not wait for this thread between them. */
  depth?: number;
  /** How many more jobs may wait. */
  queue?: number;
  /** After this many milliseconds on one job, a worker is ended and another takes its place. */
  patience?: number;
  /** Starts one worker at once, so that the first job need not wait for that. */
  isEager?: boolean;
}

export interface Pool<Job, Result> {
  run(job: Job): Promise<Result>;
  isFull(): boolean;
  /** Whether a worker that has started could be given a job now. If not, another is started where that is allowed. */
  hasRoom(): boolean;
  close(): void;
}

export class PoolError extends Error {
  override readonly name = "PoolError";

  constructor(readonly reason: "full" | "overran" | "failed", message: string = reason) {
    super(message);
  }
}

type Reply<Result> = { result: Result } | { error: string } | { isReady: true };

interface Task<Job, Result> extends PromiseWithResolvers<Result> {
  job: Job;
  isRetry?: boolean;
}

interface Hand<Job, Result> {
  worker: Worker;
  isReady: boolean;
  /** What it has been given. It is working on the first. */
  tasks: Task<Job, Result>[];
  timer?: ReturnType<typeof setTimeout>;
}

/** Runs jobs on worker threads, which start when they are first needed. */
export function createPool<Job, Result>(
  { role, setup, size, depth = 1, queue = Infinity, patience, isEager }: PoolOptions,
): Pool<Job, Result> {
  const waiting: Task<Job, Result>[] = [];
  const hands = new Set<Hand<Job, Result>>();

  function watch(hand: Hand<Job, Result>): void {
    clearTimeout(hand.timer);
    if (!patience || hand.tasks.length === 0) return;
    hand.timer = setTimeout(() => end(hand, new PoolError("overran")), patience);
  }

  function end(hand: Hand<Job, Result>, error: PoolError): void {
    if (!hands.delete(hand)) return;
    clearTimeout(hand.timer);
    hand.worker.terminate();
    // A worker that could not start fails a job that waits for it, or nothing would ever end.
    const [task, ...unbegun] = hand.isReady ? hand.tasks : waiting.splice(0, 1);
    waiting.unshift(...unbegun);
    // No job changes anything, so one whose worker died is tried once more.
    if (task && error.reason === "failed" && !task.isRetry) waiting.unshift({ ...task, isRetry: true });
    else task?.reject(error);
    dispatch();
  }

  function start(): void {
    const worker = new Worker(Deno.mainModule, { type: "module", name: role });
    const hand: Hand<Job, Result> = { worker, isReady: false, tasks: [] };
    worker.onmessage = ({ data }: MessageEvent<Reply<Result>>): void => {
      if (!hands.has(hand)) return;
      if ("result" in data) hand.tasks.shift()!.resolve(data.result);
      else if ("error" in data) hand.tasks.shift()!.reject(new PoolError("failed", data.error));
      hand.isReady = true;
      watch(hand);
      dispatch();
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      end(hand, new PoolError("failed", event.message));
    };
    hands.add(hand);
    worker.postMessage(setup);
  }

  function freest(): Hand<Job, Result> | undefined {
    return [...hands].filter(({ isReady, tasks }) => isReady && tasks.length < depth)
      .sort((a, b) => a.tasks.length - b.tasks.length)[0];
  }

  function dispatch(): void {
    for (let hand; waiting.length > 0 && (hand = freest());) {
      const task = waiting.shift()!;
      hand.worker.postMessage(task.job);
      if (hand.tasks.push(task) === 1) watch(hand);
    }
    if (waiting.length > 0 && hands.size < size) start();
  }

  if (isEager) start();
  const isFull = (): boolean => waiting.length >= queue;
  return {
    isFull,
    hasRoom() {
      if (freest()) return true;
      if (hands.size < size && [...hands].every(({ isReady }) => isReady)) start();
      return false;
    },
    run(job) {
      if (isFull()) return Promise.reject(new PoolError("full"));
      const task = { job, ...Promise.withResolvers<Result>() };
      waiting.push(task);
      dispatch();
      return task.promise;
    },
    close() {
      for (const { worker } of hands) worker.terminate();
      hands.clear();
    },
  };
}

/** The worker's side. It must be called as the worker starts, before its first message can arrive. */
export function serveJobs<Setup, Job>(
  prepare: (setup: Setup) => Promise<(job: Job) => Promise<unknown>>,
): void {
  const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;
  scope.onmessage = async ({ data }): Promise<void> => {
    const work = await prepare(data);
    // Answers go back in the order of their jobs.
    let last = Promise.resolve();
    scope.onmessage = ({ data }): Promise<void> =>
      last = last.then(() => work(data)).then(
        (result) => ({ result }),
        (error) => ({ error: describeError(error) }),
      )
        .then((reply) => scope.postMessage(reply));
    scope.postMessage({ isReady: true });
  };
}
