import { POLLING } from '../../functions/runtime/quotas.ts';

/** AWS says only that it scales back when traffic is low. */
const SCALE_BACK_MS = 60_000;

/** How many invocations an event source runs at once: a few at first, and more only as messages have to wait. */
export class Ramp {
  readonly #least: number;
  #allowed: number;
  #neededAt = 0;

  constructor(least: number) {
    this.#least = least;
    this.#allowed = least;
  }

  /** The milliseconds until a message may start beside so many, unless one of those ends first. */
  waitBeside(running: number, now: number): number {
    if (now - this.#neededAt > SCALE_BACK_MS) this.#allowed = Math.max(this.#least, running);
    this.note(running + 1, now);
    return Math.max(0, (1000 * (running + 1 - this.#allowed)) / POLLING.addedPerSecond);
  }

  /** Call it as an invocation ends, too. */
  note(running: number, now: number): void {
    if (running > this.#least) this.#neededAt = now;
  }

  waited(milliseconds: number): void {
    this.#allowed += (POLLING.addedPerSecond * milliseconds) / 1000;
  }
}
