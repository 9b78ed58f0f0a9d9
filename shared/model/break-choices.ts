import type { ResolvedVehicle } from './resolved.ts';

/**
 * The ways to meet a vehicle's `ifWorking` breaks: by leaving once some have opened, by returning before others close, and
 * by taking the rest. Each is the vehicle with a narrower shift and only the breaks that it then needs. Fewest first.
 */
export function breakChoices(vehicle: ResolvedVehicle): ResolvedVehicle[] {
  const { shift, latestStart, breaks } = vehicle;
  const spans = breaks.flatMap(({ ifWorking }) => (ifWorking ? [ifWorking] : []));
  if (spans.length === 0) return [vehicle];
  const departures = spans.map(([opens]) => opens).filter((time) => time > shift[0] && time < Infinity);
  const returns = spans.map(([, closes]) => closes).filter((time) => time < shift[1]);
  return [...new Set([shift[0], ...departures.filter((time) => time <= latestStart)])]
    .flatMap((from) =>
      [...new Set([shift[1], ...returns])]
        .filter((until) => until >= from || until === shift[1])
        .map((until): ResolvedVehicle => {
          const needed = breaks.filter(({ ifWorking }) => !ifWorking || (from < ifWorking[0] && until > ifWorking[1]));
          return { ...vehicle, shift: [from, until], breaks: needed };
        }),
    )
    .sort((one, other) => one.breaks.length - other.breaks.length);
}
