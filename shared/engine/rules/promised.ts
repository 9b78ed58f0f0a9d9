import type { Rule } from './rule.ts';

/** In re-planning, an order leaves the vehicle that it had only for a gain. */
export const promised: Rule = {
  name: 'promised',
  appliesTo: ({ orders }) => orders.some((order) => order.promised),
  charge({ orders }, { vehicle }, order) {
    const promise = orders[order].promised;
    return promise && promise.vehicle !== vehicle ? promise.switchCost : 0;
  },
};
