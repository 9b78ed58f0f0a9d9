const formats = [0, 1, 2, 3].map((maximumFractionDigits) => new Intl.NumberFormat('en', { maximumFractionDigits }));

export const number = (value: number, decimals: 0 | 1 | 2 | 3 = 0): string => formats[decimals].format(value);

/** The least and the greatest. Spreading tens of thousands of values into `Math.min` would overflow the stack. */
export function extent(values: number[]): [least: number, greatest: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The smallest of 1, 2, 5, 10, 20, … (or a fraction of them) that is at least this. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= least) ?? 10);
}

export function multiplesWithin(from: number, until: number, step: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.floor(until / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step + 0);
}

/** The item at the least distance, if any is within reach. */
export function nearest<T>(items: Iterable<T>, distanceTo: (item: T) => number, reach: number): T | undefined {
  let best: T | undefined;
  let least = reach;
  for (const item of items) {
    const distance = distanceTo(item);
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}
