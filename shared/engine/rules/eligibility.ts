import type { Rule } from './rule.ts';

/** An order's `skills` and `vehicles`. */
export const eligibility: Rule = {
  name: 'eligibility',
  appliesTo: ({ orders }) => orders.some(({ skills, vehicles }) => skills.length > 0 || vehicles),
  charge({ orders }, { spec, vehicle }, order) {
    const { skills, vehicles } = orders[order];
    return skills.every((skill) => spec.skills.includes(skill)) && (vehicles?.includes(vehicle) ?? true) ? 0 : Infinity;
  },
};
