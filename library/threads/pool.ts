import { availableParallelism } from 'node:os';
import { Thread } from './thread.ts';

// The build puts every bundle in one folder. Tests run the source as it is.
const WORKER = new URL(import.meta.url.endsWith('.ts') ? './worker.ts' : './worker.js', import.meta.url);

/** One job's threads. The first starts at once, so that it loads while the input is read; the rest start when needed. */
export class Pool {
  /** More threads than cores would only cost memory, so further parts wait their turn. */
  readonly size: number;
  readonly #script: URL;
  readonly #threads: Thread[];

  constructor({ size = availableParallelism(), script = WORKER } = {}) {
    this.size = size;
    this.#script = script;
    this.#threads = [new Thread(script)];
  }

  thread(index: number): Thread {
    this.#threads[index] ??= new Thread(this.#script);
    return this.#threads[index];
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.map((thread) => thread.close()));
  }
}

export async function withPool<Result>(use: (pool: Pool) => Promise<Result>): Promise<Result> {
  const pool = new Pool();
  try {
    return await use(pool);
  } finally {
    await pool.close();
  }
}
