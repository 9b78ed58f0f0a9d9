import type { Route, Stop } from '../../day/index.ts';

/** A stretch of a vehicle's day. */
export interface Span {
  kind: 'driving' | 'waiting' | 'pickup' | 'delivery' | 'break' | 'reload';
  from: number;
  until: number;
  /** The stop that it leads to, or takes place at. */
  stop: Stop;
}

/** Rounding leaves gaps of this size, which are not worth a mark. */
const INSTANT = 0.005;

/** Divides a route's time from departure to return, without gaps. */
export function spansOf({ stops }: Route): Span[] {
  const spans: Span[] = [];
  const add = (kind: Span['kind'], from: number, until: number, stop: Stop): void => {
    if (until - from > INSTANT) spans.push({ kind, from, until, stop });
  };
  let leftToDrive = 0;
  for (let position = 1; position < stops.length; position++) {
    const [before, stop] = [stops[position - 1], stops[position]];
    // Breaks may cut a leg into pieces. The vehicle drives whenever it can, and waits once it is there.
    if (before.type !== 'break') leftToDrive = legFrom(stops, position);
    const driving = Math.min(leftToDrive, stop.arrival - before.departure);
    leftToDrive -= driving;
    add('driving', before.departure, before.departure + driving, stop);
    add('waiting', before.departure + driving, stop.start, stop);
    if (stop.type === 'start' || stop.type === 'end') continue;
    spans.push({ kind: stop.type, from: stop.start, until: stop.departure, stop });
  }
  return spans;
}

/** A leg's travel time stands with the stop that ends it. */
function legFrom(stops: Stop[], position: number): number {
  return stops[position].type === 'break' ? legFrom(stops, position + 1) : (stops[position].travelTime ?? Infinity);
}
