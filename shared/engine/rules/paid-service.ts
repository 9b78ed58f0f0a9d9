import { deliveryOf, pickupOf } from '../nodes.ts';
import type { Rule } from './rule.ts';

/** `perServiceTime`. A setup that may be saved is the setup rule's to price. */
export const paidService: Rule = {
  name: 'paidService',
  appliesTo: ({ kinds }) => kinds.some(({ spec }) => spec.costs.perServiceTime > 0),
  charge: (_instance, { spec, stops }, order) =>
    spec.costs.perServiceTime * (stops.service[pickupOf(order)] + stops.service[deliveryOf(order)]),
};
