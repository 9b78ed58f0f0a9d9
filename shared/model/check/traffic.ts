import type { Period, ResolvedVehicle } from '../resolved.ts';
import type { Step } from './steps.ts';

/** The step with its leg as long as it takes, given the starts before it. The vehicle drives whenever it is free to. */
export function inTraffic({ traffic }: ResolvedVehicle, steps: Step[], starts: number[], index: number): Step {
  const step = steps[index];
  if (!traffic || index === 0 || step.type === 'break') return step;
  const freeFlow = step.freeFlow ?? step.travelTime;
  let origin = index - 1;
  while (steps[origin].type === 'break') origin--;
  let [left, travelTime] = [freeFlow, 0];
  for (let before = origin; before < index; before++) {
    const halts = before + 1 < index ? starts[before + 1] : Infinity;
    for (let time = starts[before] + steps[before].stay; time < halts && left > 0; ) {
      const { factor, until } = paceAt(traffic, time);
      const ends = Math.min(until, halts);
      const isLast = left * factor <= ends - time;
      travelTime += isLast ? left * factor : ends - time;
      left = isLast ? 0 : left - (ends - time) / factor;
      time = ends;
    }
  }
  return { ...step, freeFlow, travelTime };
}

function paceAt(periods: Period[], time: number): Pick<Period, 'factor' | 'until'> {
  const next = periods.find(({ until }) => until > time);
  return next && next.from <= time ? next : { factor: 1, until: next?.from ?? Infinity };
}
