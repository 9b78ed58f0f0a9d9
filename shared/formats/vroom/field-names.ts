import type { Fault } from '../../model/errors.ts';
import type { Problem } from '../../model/problem.ts';

const NAMES: Record<string, string> = {
  shift: 'time_window',
  windows: 'time_windows',
  duration: 'service',
  load: 'amount',
  returnLoad: 'pickup',
  profit: 'priority',
  maxStops: 'max_tasks',
  serviceByType: 'service_per_type',
  setupByType: 'setup_per_type',
  perTravelTime: 'per_hour',
  perServiceTime: 'per_task_hour',
  perDistance: 'per_km',
};
const PATH = /\b(?:orders|vehicles)\[\d+\](?:\.\w+|\[\d+\])*|^(?:orders|travel|profiles)\b/g;

/** A fault that only shows in the problem, told by its place in the request. Jobs come first among the orders. */
export function inVroomsWords({ where, message }: Fault, { orders }: Problem): Fault {
  const jobs = orders.filter(({ id }) => id.startsWith('job-')).length;
  const translate = (path: string): string =>
    path
      .replace(/^orders$/, 'jobs and shipments')
      .replace(/^(travel|profiles)$/, (name) => (name === 'travel' ? 'matrices.car' : 'matrices'))
      .replace(/^orders\[(\d+)\](\.pickup|\.delivery)?/, (_, index, side = '') =>
        index < jobs ? `jobs[${index}]` : `shipments[${index - jobs}]${side}`,
      )
      .replace(/(?<=\.)\w+/g, (name) =>
        Object.hasOwn(NAMES, name) ? NAMES[name] : name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
      );
  return { where: where.replace(PATH, translate), message: message.replace(PATH, translate) };
}
