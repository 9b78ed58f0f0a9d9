import type { Instance } from './instance.ts';
import { Route } from './route.ts';
import { strictTerms } from './terms.ts';
import type { VehicleKind } from './vehicle-kind.ts';

const NO_NODES = new Int32Array(0);

/** Gives a kind of vehicle that could serve an order if it had nothing else to do, whatever the order is linked to. */
export function loneServers(instance: Instance): (order: number) => VehicleKind | undefined {
  const routes: Route[] = [];
  const terms = { ...strictTerms(), allowsLooseEnds: true };
  return (order) => {
    const stops = instance.stopsOf(order);
    return instance.kinds.find((kind) => {
      routes[kind.index] ??= new Route(instance, kind, terms);
      const route = routes[kind.index];
      return (
        route.assign(stops) ||
        kind.reloadNodes.some((depot) => route.assign([depot, ...stops]) || route.assign([...stops, depot]))
      );
    });
  };
}

/**
 * Whether some vehicle might serve an order among others, although none can alone: other stops can lead round a leg that
 * is closed or too long.
 */
export function mayFitWithOthers(instance: Instance, order: number): boolean {
  const [first, last] = [instance.firstStopOf(order), instance.lastStopOf(order)];
  const hasHope = (kind: VehicleKind): boolean =>
    kind.chargeFor(order) < Infinity &&
    instance.loads.mayFit({ kind, nodes: NO_NODES, size: 0 }, order) &&
    Math.max(kind.leaveFrom, kind.stops.earliest[first]) <=
      Math.min(kind.returnBy, kind.stops.latest[first], kind.stops.latest[last]);
  return instance.hasShortCuts && instance.kinds.some(hasHope);
}
