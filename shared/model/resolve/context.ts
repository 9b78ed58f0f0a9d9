import type { Findings } from '../findings.ts';
import type { Problem } from '../problem.ts';
import type { Period } from '../resolved.ts';
import type { Names } from './names.ts';
import type { Times } from './times.ts';

/** What vehicles and orders are resolved against. */
export interface Context {
  problem: Problem;
  findings: Findings;
  times: Times;
  dimensions: string[];
  locations: Names<number>;
  profiles: Names<number>;
  /** By profile. */
  traffic: (Period[] | undefined)[];
}
