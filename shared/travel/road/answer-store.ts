import { createHash } from 'node:crypto';
import { isFresh, type RoadCache } from './service.ts';

const VERSION = 1;

type Answer = Record<string, unknown>;

/** A service's answers, by their questions. A cache that fails costs requests and a warning, never the job. */
export class AnswerStore {
  readonly warnings = new Set<string>();
  readonly #cache: RoadCache | undefined;

  constructor(cache: RoadCache | undefined) {
    this.#cache = cache;
  }

  async load(question: unknown[]): Promise<Answer | undefined> {
    const text = await this.#cache?.get(digestOf(question)).catch(() => this.#warn('read'));
    return text === undefined ? undefined : freshAnswer(text);
  }

  async save(question: unknown[], answer: Answer): Promise<void> {
    await this.#cache
      ?.set(digestOf(question), JSON.stringify({ version: VERSION, fetched: Date.now(), ...answer }))
      .catch(() => this.#warn('written'));
  }

  #warn(action: string): undefined {
    this.warnings.add(`The cache of road travel times could not be ${action}, so requests may be repeated.`);
  }
}

/** An entry that is old, damaged or of another version counts as absent. */
function freshAnswer(text: string): Answer | undefined {
  try {
    const { version, fetched, ...answer } = JSON.parse(text) as Answer;
    return version === VERSION && isFresh(fetched) ? answer : undefined;
  } catch {
    return undefined;
  }
}

function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}
