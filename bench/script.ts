import { InvalidArgumentError } from 'commander';

export function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Write a number above 0.');
  return Number(text);
}

export const positives = (text: string): number[] => text.split(',').map(positive);

/** A figure from a faulty plan is worth nothing, so the benchmark then fails. */
export function noteFaults(faults: string[]): string {
  if (faults.length > 0) process.exitCode = 1;
  return faults.slice(0, 2).join(' ');
}
