// Names the rules of a problem that a method may be unable to honour.
import type { Instance } from '../engine/instance.ts';
import type { Rule } from '../engine/rules/rule.ts';
import type { ResolvedOrder, ResolvedVehicle } from '../model/resolved.ts';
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

/** Each method works these out for itself, or refuses them by name. A newer rule only `auto` and `hybrid` honour. */
const SETTLED_RULES = new Set([
  ...[
    'eligibility',
    'promised',
    'paidService',
    'maxStops',
    'capacity',
    'closedLegs',
    'maxDistance',
    'maxTravelTime',
    'setup',
  ],
  ...['severalWindows', 'breaks', 'lateness', 'duration', 'rideTime'],
  ...['linked', 'reloads', 'incompatibleGoods', 'lastInFirstOut', 'traffic', 'rests', 'balance'],
]);

export const newerRulesOf = ({ rules }: Instance): Rule[] => rules.filter(({ name }) => !SETTLED_RULES.has(name));

/** The GA asks for every route. */
const known = new WeakMap<Instance, RuleInUse | undefined>();

/** The first rule that only `auto` and `hybrid` honour. */
export function firstFurtherRule(instance: Instance): RuleInUse | undefined {
  const { vehicles, orders, balance, incompatible } = instance.problem;
  if (balance) return { where: 'balance', name: 'balance' };
  if (incompatible.length > 0) return { where: 'incompatible', name: 'incompatible goods' };
  if (!known.has(instance)) {
    const [newer] = newerRulesOf(instance).map(({ name }) => ({ where: name, name }));
    known.set(instance, firstOf('vehicle', vehicles, VEHICLE_RULES) ?? firstOf('order', orders, ORDER_RULES) ?? newer);
  }
  return known.get(instance);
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
