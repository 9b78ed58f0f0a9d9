import type { Violation } from '../plan.ts';
import type { Wording } from '../quantities.ts';
import type { ResolvedOrder, ResolvedProblem } from '../resolved.ts';
import type { Timeline } from '../timeline.ts';
import type { Cargo } from './cargo.ts';
import type { TimedRoute } from './schedule/index.ts';

/** All that a rule needs to judge one route. */
export interface Inspection extends TimedRoute {
  problem: ResolvedProblem;
  cargo: Cargo[];
  timeline: Timeline;
  words: Wording;
}

/** A violation on the route at hand. */
export type Finding = Omit<Violation, 'vehicle' | 'order'> & { order?: ResolvedOrder };

/** "the pickup of A-17", "break 2", "its end". */
export function nameOfStep({ steps, vehicle }: TimedRoute, index: number): string {
  const { type, order, rest } = steps[index];
  if (order) return `the ${type} of ${order.id}`;
  if (type === 'reload') return `reload ${steps.slice(0, index + 1).filter((step) => step.type === type).length}`;
  if (type !== 'break') return `its ${type}`;
  if (!rest) return 'a rest';
  return vehicle.breaks.length > 1 ? `break ${vehicle.breaks.indexOf(rest) + 1}` : 'its break';
}
