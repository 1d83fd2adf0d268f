// The worker: its first message is the engine, and each later one a job.

import type { Job } from "./protocol";

type Engine = {
  memory: WebAssembly.Memory;
  next_input(length: number): number;
  answer_inputs(): number;
  answer_start(): number;
};

async function answer(engine: Engine, { request, files }: Job): Promise<string> {
  const contents = await Promise.all(
    [new Blob([request]), ...files].map((blob) => blob.arrayBuffer()),
  );
  // Addresses past 2 GiB arrive as negative numbers, and any call may move the memory.
  for (const content of contents) {
    const start = engine.next_input(content.byteLength) >>> 0;
    new Uint8Array(engine.memory.buffer).set(new Uint8Array(content), start);
  }
  const length = engine.answer_inputs() >>> 0;
  return new TextDecoder().decode(
    new Uint8Array(engine.memory.buffer, engine.answer_start() >>> 0, length),
  );
}

/** The zip crate links a source of randomness, which nothing that we ask of it uses. */
async function load(bytes: ArrayBuffer): Promise<Engine> {
  const module = await WebAssembly.compile(bytes);
  const imports: WebAssembly.Imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    const refuse = () => {
      throw new Error(`the engine called ${name}`);
    };
    imports[from] = { ...imports[from], [name]: refuse };
  }
  return (await WebAssembly.instantiate(module, imports)).exports as Engine;
}

self.onmessage = (first: MessageEvent<ArrayBuffer>) => {
  const loading = load(first.data);
  self.onmessage = async (job: MessageEvent<Job>) => {
    try {
      self.postMessage({ json: await answer(await loading, job.data) });
    } catch (error) {
      self.postMessage({ crash: String(error) });
    }
  };
};
