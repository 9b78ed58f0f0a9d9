// Names the rules of a problem that a method may be unable to honour.
import type { ResolvedOrder, ResolvedProblem, ResolvedVehicle } from '../model/resolved.ts';
import { quote } from '../model/wording.ts';

export type Rules<Subject> = [name: string, applies: (subject: Subject) => boolean][];

export interface RuleInUse {
  where: string;
  name: string;
}

const VEHICLE_RULES: Rules<ResolvedVehicle> = [
  ['reloads', ({ reloads }) => reloads !== undefined],
  ['lastInFirstOut', ({ lastInFirstOut }) => lastInFirstOut],
  ['rests', ({ rests }) => rests !== undefined],
  ['ifWorking', ({ breaks }) => breaks.some(({ ifWorking }) => ifWorking)],
  ['costs.perOvertime', ({ costs }) => costs.perOvertime > 0],
  ['traffic', ({ traffic }) => traffic !== undefined],
];

const ORDER_RULES: Rules<ResolvedOrder> = [
  ['dropCost', ({ dropCost }) => dropCost !== undefined],
  ['after', ({ after }) => after !== undefined],
  ['group', ({ group }) => group !== undefined],
];

const known = new WeakMap<ResolvedProblem, RuleInUse | undefined>();

/** The first rule that only `auto` and `hybrid` honour. */
export function firstFurtherRule(problem: ResolvedProblem): RuleInUse | undefined {
  const { vehicles, orders, balance, incompatible } = problem;
  if (balance) return { where: 'balance', name: 'balance' };
  if (incompatible.length > 0) return { where: 'incompatible', name: 'incompatible goods' };
  if (!known.has(problem))
    known.set(problem, firstOf('vehicle', vehicles, VEHICLE_RULES) ?? firstOf('order', orders, ORDER_RULES));
  return known.get(problem);
}

export function firstOf<Subject extends { id: string }>(
  noun: string,
  subjects: Subject[],
  rules: Rules<Subject>,
): RuleInUse | undefined {
  for (const [name, applies] of rules) {
    const subject = subjects.find(applies);
    if (subject) return { where: `${noun} ${quote(subject.id)}`, name };
  }
  return undefined;
}
