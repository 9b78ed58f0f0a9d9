import { type Fault, InputError } from './errors.ts';
import { didYouMean } from './nearest.ts';

/** A file can be wrong in millions of places; these are plenty to mend it by. */
export const FAULTS_KEPT = 1000;

/** Each suggestion scans every known name, so only the first faults get one. */
const FAULTS_WITH_SUGGESTIONS = 20;

/** Gathers what is wrong or doubtful in an input, so that the user hears all of it at once. */
export class Findings {
  readonly faults: Fault[] = [];
  readonly #warnings = new Map<string, Fault & { others: number }>();

  fault(where: string, message: string): void {
    if (this.faults.length < FAULTS_KEPT) this.faults.push({ where, message });
  }

  /** A fault for a name that is not among the known ones, with the nearest of those. */
  unknown(where: string, message: string, name: string, known: Iterable<string>): void {
    this.fault(where, this.faults.length < FAULTS_WITH_SUGGESTIONS ? message + didYouMean(name, known) : message);
  }

  /** Keeps the faults of a step that throws them. */
  attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { where, message } of error.faults) this.fault(where, message);
      return undefined;
    }
  }

  /** Of each `kind` of warning the first is told, and the rest are counted unless it is said `once` for all. */
  warn(kind: string, where: string, message: string, { once = false } = {}): void {
    const earlier = this.#warnings.get(kind);
    if (earlier) earlier.others += Number(!once);
    else this.#warnings.set(kind, { where, message, others: 0 });
  }

  /** `placeOf` may put a path in other words. */
  warnings(placeOf = (where: string): string => where): string[] {
    return [...this.#warnings.values()].map(({ where, message, others }) => {
      const place = placeOf(where);
      return `${place && `${place}: `}${message}${others ? ` (And ${others} more like it.)` : ''}`;
    });
  }

  throwFaults(): void {
    if (this.faults.length) throw new InputError(this.faults);
  }
}
