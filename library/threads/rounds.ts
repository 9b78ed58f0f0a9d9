import { InputError } from '../../shared/model/errors.ts';
import type { Plan } from '../../shared/model/plan.ts';
import type { JobState, Part, PartResult } from '../../shared/pipeline/index.ts';
import type { Assignment, Step } from './operations.ts';
import type { Pool } from './pool.ts';

/** Gives a job's parts to all threads and its other steps to the first, and bears the loss of any thread. */
export class Rounds {
  /** What ended each thread that was lost. */
  readonly failures: unknown[] = [];
  readonly #pool: Pool;
  readonly #assignment: Assignment;

  constructor(pool: Pool, assignment: Assignment) {
    this.#pool = pool;
    this.#assignment = assignment;
  }

  begin(): Promise<Step> {
    return this.#twice(() => this.#pool.thread(0).call(this.#assignment, 'begin'));
  }

  /** One round; nothing if all its work was lost. `meanwhile` runs here while the threads solve. */
  async play(state: JobState, meanwhile?: () => Promise<void>): Promise<Step | undefined> {
    const first = this.#pool.thread(0);
    const parts = await this.#unlessLost(first.call(this.#assignment, 'split', state));
    if (!parts) return undefined;
    const [results] = await Promise.all([this.#solve(parts), meanwhile?.()]);
    if (parts.length > 0 && results.length === 0) return undefined;
    return this.#unlessLost(first.call(this.#assignment, 'merge', state, results));
  }

  plan(state: JobState): Promise<Plan> {
    return this.#twice(() => this.#pool.thread(0).call(this.#assignment, 'plan', state));
  }

  async #solve(parts: Part[]): Promise<PartResult[]> {
    const began = process.uptime();
    const threads = Math.min(parts.length, this.#pool.size);
    const shares = Array.from({ length: threads }, (_, thread) => parts.filter((_, part) => part % threads === thread));
    const solveInTurn = async (share: Part[], thread: number): Promise<PartResult[]> => {
      const results: PartResult[] = [];
      for (const [turn, part] of share.entries()) {
        const until = part.seconds === null ? null : began + (part.seconds * (turn + 1)) / share.length;
        const result = await this.#unlessLost(this.#pool.thread(thread).call(this.#assignment, 'solve', part, until));
        if (result) results.push(result);
      }
      return results;
    };
    return (await Promise.all(shares.map(solveInTurn))).flat();
  }

  async #unlessLost<Value>(call: Promise<Value>): Promise<Value | undefined> {
    try {
      return await call;
    } catch (error) {
      if (error instanceof InputError) throw error;
      this.failures.push(error);
      return undefined;
    }
  }

  async #twice<Value>(call: () => Promise<Value>): Promise<Value> {
    return (await this.#unlessLost(call())) ?? call();
  }
}
