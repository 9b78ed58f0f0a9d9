import type { StopType, Unserved } from '../../model/plan.ts';
import type { Window } from '../../model/resolved.ts';
import { UNBOUNDED } from '../data.ts';
import { durationText, timeTeller } from './clock.ts';
import { type Day, departureOf, type Route, returnOf, type Stop } from './index.ts';
import { number } from './numbers.ts';

export const STOP_NAMES: Record<StopType, string> = {
  start: 'Start',
  pickup: 'Pick up',
  delivery: 'Deliver',
  break: 'Break',
  reload: 'Reload',
  end: 'End',
};

export const REASON_NAMES: Record<Unserved['reason'], string> = {
  'fleet-full': 'Fleet full',
  address: 'Address',
  skills: 'Skills',
  capacity: 'Capacity',
  unreachable: 'Unreachable',
  'time-window': 'Time window',
  'ride-time': 'Ride time',
  'route-limit': 'Route limit',
  linked: 'Linked order',
  'not-worth-it': 'Not worth it',
  'by-hand': 'By hand',
};

/** Puts figures into words, in the units of one day. */
export class Words {
  readonly #day: Day;
  readonly time: (time: number) => string;

  constructor(day: Day) {
    this.#day = day;
    this.time = timeTeller(day.clock);
  }

  period(from: number, until: number): string {
    if (from === -UNBOUNDED) return `until ${this.time(until)}`;
    if (until === UNBOUNDED) return `from ${this.time(from)}`;
    return `${this.time(from)}–${this.time(until)}`;
  }

  hours(route: Route): string {
    return this.period(departureOf(route), returnOf(route));
  }

  windows(windows: Window[] | undefined): string {
    return windows?.map((window) => this.period(...window)).join(', ') ?? '';
  }

  duration(duration: number): string {
    return durationText(duration, this.#day.clock);
  }

  distance(distance: number): string {
    return withUnit(number(distance, 1), this.#day.distanceUnit);
  }

  /** Empty for no load at all. */
  load(amounts: number[]): string {
    const parts = amounts.map(
      (amount, index) => amount > 0 && withUnit(number(amount, 3), this.#day.dimensions[index]),
    );
    return parts.filter(Boolean).join(', ');
  }

  /** What stands out about a stop: a wait before it, or a late start. */
  remarks({ arrival, start, lateness }: Stop): string {
    const waits = this.time(arrival) !== this.time(start);
    const remarks = [waits && `wait ${this.duration(start - arrival)}`, lateness && `${this.duration(lateness)} late`];
    return remarks.filter(Boolean).join(', ');
  }

  stop({ type, order }: Pick<Stop, 'type' | 'order'>): string {
    return order ? `${STOP_NAMES[type]} ${order.id}` : STOP_NAMES[type];
  }
}

const withUnit = (amount: string, unit: string): string => (unit ? `${amount}\u00a0${unit}` : amount);

/** Joins the parts that there are. */
export const dotted = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' · ');
