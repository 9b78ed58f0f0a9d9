// An order in the dispatcher's hand, by mouse or keyboard, and what putting it down would do.
import { signal } from '@preact/signals';
import { type Call, isSameCall, type Move } from '../../../shared/editing/types.ts';
import type { Outcome } from '../../protocol.ts';
import { moveOrder, pathOfDay } from '../actions.ts';
import { ask, type Refused } from '../server.ts';

export type Target = Omit<Move, 'stop'>;

export const held = signal<Call | undefined>(undefined);
export const target = signal<Target | undefined>(undefined);
/** For the present target: an outcome, or why it cannot be. */
export const trial = signal<Outcome | string | undefined>(undefined);

let isAsking = false;

export function pickUp(stop: Call): void {
  letGo();
  held.value = stop;
}

export function aimAt(next: Target | undefined): void {
  const stop = held.peek();
  const isOwnPlace = stop && next?.beside && isSameCall(next.beside.stop, stop);
  const aimed = isOwnPlace ? undefined : next;
  if (JSON.stringify(aimed) === JSON.stringify(target.peek())) return;
  [target.value, trial.value] = [aimed, undefined];
  void askForTrial();
}

/** One question at a time, and always about the newest target. */
async function askForTrial(): Promise<void> {
  const [stop, aimed] = [held.peek(), target.peek()];
  if (!stop || !aimed || isAsking) return;
  isAsking = true;
  const answer = await ask<Outcome>('POST', pathOfDay('/trials'), { stop, ...aimed }).catch(
    ({ message }: Refused) => message,
  );
  isAsking = false;
  if (aimed === target.peek()) trial.value = answer;
  else void askForTrial();
}

export async function putDown(): Promise<void> {
  const [stop, aimed] = [held.peek(), target.peek()];
  letGo();
  if (stop && aimed) await moveOrder({ stop, ...aimed });
}

export function letGo(): void {
  [held.value, target.value, trial.value] = [undefined, undefined, undefined];
}
