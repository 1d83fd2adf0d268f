// A worker that does one job at a time, and can be stopped in the middle of it.

import { type Asks, failure, type Job, type Reply } from "./protocol";
import { Signal } from "./signal";

declare const WORKER: string;
declare const ENGINE: string;

/** A job that takes longer is shown as busy, and is dropped for a newer one. */
const PATIENCE_MS = 400;

const script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
const engine = (async () => {
  const packed = new Blob([Uint8Array.from(atob(ENGINE), (char) => char.charCodeAt(0))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
})();

/** The lanes that have been at one job for a while. */
export const slowLanes = new Signal<Lane[]>([]);

/** `undefined` settles a job that a newer one replaced. */
type Pending = { job: Job; settle(reply: Reply<unknown> | undefined): void };

export class Lane {
  private worker: Worker | undefined;
  private running: Pending | undefined;
  private waiting: Pending[] = [];
  private timer = 0;

  /** Unless it `keepsAll`, only the latest request matters. */
  constructor(
    readonly doing: string,
    private readonly keepsAll = false,
  ) {}

  ask<K extends keyof Asks>(
    ask: K,
    fields: Asks[K][0],
    files: Blob[] = [],
  ): Promise<Reply<Asks[K][1]> | undefined> {
    if (!this.keepsAll) this.abandon();
    return new Promise((resolve) => {
      const settle = (reply: Reply<unknown> | undefined) =>
        resolve(reply as Reply<Asks[K][1]> | undefined);
      this.waiting.push({ job: { request: JSON.stringify({ ask, ...fields }), files }, settle });
      this.advance();
    });
  }

  /** Nobody wants the answers to earlier requests any more. */
  abandon(): void {
    for (const pending of [this.running, ...this.waiting.splice(0)]) pending?.settle(undefined);
    if (this.isSlow) this.finish(undefined);
  }

  cancel(): void {
    const cancelled = { ...failure("Cancelled."), isCancelled: true as const };
    for (const pending of this.waiting.splice(0)) pending.settle(cancelled);
    this.finish(cancelled);
  }

  private get isSlow(): boolean {
    return slowLanes.value.includes(this);
  }

  private async advance(): Promise<void> {
    const bytes = await engine;
    const next = this.running ? undefined : this.waiting.shift();
    if (!next) return;
    this.running = next;
    this.worker ??= this.spawn(bytes);
    this.worker.postMessage(next.job);
    this.timer = window.setTimeout(() => {
      slowLanes.set([...slowLanes.value, this]);
      if (!this.keepsAll && this.waiting.length > 0) this.finish(undefined);
    }, PATIENCE_MS);
  }

  private spawn(bytes: ArrayBuffer): Worker {
    const worker = new Worker(script);
    const crashed = (cause: string) =>
      this.finish(failure(`The engine stopped, perhaps for lack of memory (${cause}).`));
    worker.onmessage = ({ data }: MessageEvent<{ json: string } | { crash: string }>) => {
      if (worker !== this.worker) return;
      // WebAssembly never gives memory back, so a worker is not kept after a large job.
      if ("json" in data) this.finish(JSON.parse(data.json), !this.isSlow);
      else crashed(data.crash);
    };
    worker.onerror = (event) => crashed(event.message);
    worker.postMessage(bytes);
    return worker;
  }

  private finish(reply: Reply<unknown> | undefined, keepsWorker = false): void {
    clearTimeout(this.timer);
    if (!keepsWorker) {
      this.worker?.terminate();
      this.worker = undefined;
    }
    if (this.isSlow) slowLanes.set(slowLanes.value.filter((lane) => lane !== this));
    this.running?.settle(reply);
    this.running = undefined;
    this.advance();
  }
}
