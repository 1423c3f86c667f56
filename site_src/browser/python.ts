// The page's one Python worker: started on demand, asked one thing at a time, and replaced when it must be stopped.
import { loadPayload } from "./assets";
import type { FromWorker, PayloadName, Reply, Request, ToWorker } from "./protocol";

/** Whoever waits for an answer. */
export interface Caller {
  /** False once the answer is no longer wanted. */
  readonly wanted: boolean;
  starting(share: number): void;
  working(done: number, total: number): void;
}

export class Abandoned extends Error {}
export class StartFailure extends Error {}

const START_TIMEOUT = 90_000;

const workerAddress = URL.createObjectURL(new Blob([BUILD.worker], { type: "text/javascript" }));

let loadedShare = 0;
let hasLibrary = false;
let worker: Worker | undefined;
let ready: Promise<void> | undefined;
let queue: Promise<unknown> = Promise.resolve();
let running: { caller?: Caller; reject(error: Error): void } | undefined;
let watcher: Caller | undefined;

/** Sends `ended` when Python is thrown away in the middle of a request, with all that it knew. */
export const lifetime = new EventTarget();

function exchange(target: Worker, message: ToWorker, caller?: Caller): Promise<Reply> {
  return new Promise<Reply>((resolve, reject) => {
    running = { caller, reject };
    target.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message || "the worker failed"));
    };
    target.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("reply" in data) resolve(data.reply);
      else if ("failure" in data) reject(new Error(data.failure));
      else caller?.working(data.done, data.total);
    };
    target.postMessage(message);
  }).finally(() => {
    running = undefined;
  });
}

function discard(): void {
  worker?.terminate();
  worker = ready = running = undefined;
}

async function deliver(target: Worker, payload: PayloadName): Promise<void> {
  target.postMessage({ payload, base64: await loadPayload(payload) } satisfies ToWorker);
}

async function launch(): Promise<void> {
  if (typeof WebAssembly === "undefined") throw new Error("this browser has WebAssembly turned off");
  const target = new window.NativeWorker(workerAddress);
  let timer = 0;
  [worker, loadedShare, hasLibrary] = [target, 0, false];
  const deliveries = (["glue", "wasm", "stdlib", "pmcore"] as const).map(async (payload) => {
    await deliver(target, payload);
    loadedShare += 0.2;
    watcher?.starting(loadedShare);
  });
  const delivered = Promise.all(deliveries).then(() => {
    timer = window.setTimeout(() => running?.reject(new Error("it took too long")), START_TIMEOUT);
  });
  await Promise.all([exchange(target, { command: "start" }), delivered]).finally(() => clearTimeout(timer));
}

/** The explorer does without the rest of the standard library, so that a shared link opens sooner. */
async function addLibrary(target: Worker): Promise<void> {
  await deliver(target, "library");
  await exchange(target, { command: "library" });
  hasLibrary = true;
}

function start(): Promise<void> {
  ready ??= launch().catch((error: Error) => {
    discard();
    throw new StartFailure(error.message, { cause: error });
  });
  return ready;
}

/** Start Python ahead of the first request. A failure is reported when that request comes. */
export function warmUp(): void {
  start().catch(() => undefined);
}

export function ask(request: Request, caller: Caller): Promise<Reply> {
  const answer = queue.then(async () => {
    watcher = caller;
    if (!worker || running) caller.starting(loadedShare);
    if (caller.wanted) await start();
    if (worker && !hasLibrary && request.app !== "explore") await addLibrary(worker);
    if (!caller.wanted || !worker) throw new Abandoned();
    caller.working(0, 0);
    try {
      return await exchange(worker, { request }, caller);
    } catch (error) {
      discard(); // after a crash, Python's state cannot be trusted
      lifetime.dispatchEvent(new Event("ended"));
      throw error;
    }
  });
  queue = answer.catch(() => undefined);
  return answer;
}

/** End this caller's work if Python is busy with it. Python cannot be interrupted, so the worker is replaced. */
export function interrupt(caller: Caller): void {
  if (running?.caller === caller) running.reject(new Abandoned());
}
