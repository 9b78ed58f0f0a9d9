import { withoutReloads } from '../../engine/nodes.ts';
import type { Solution } from '../../engine/solution.ts';
import type { Geometry } from '../geometry.ts';
import { nearestCentre, type Point, squaredDistance } from '../k-means.ts';

export const MOST_ROUTES_NEAR = 48;

/** The routes that an order is tried on: all of a small plan's, and the nearest of a large one's, as they are now. */
export class NeighbourRoutes {
  private readonly geometry: Geometry;
  private readonly vehicles: number[];
  private readonly centres: Point[];
  /** By order: the index in `vehicles` of the nearest route. */
  private readonly anchors: number[] = [];
  private readonly lists: number[][] = [];

  constructor({ routes }: Solution, geometry: Geometry) {
    this.geometry = geometry;
    this.vehicles = [...routes.keys()].filter((vehicle) => routes[vehicle].used);
    const centreOf = (vehicle: number): Point => {
      const { size, kind } = routes[vehicle];
      return geometry.ofStops(size > 0 ? withoutReloads(routes[vehicle].stops()) : [kind.startNode]);
    };
    this.centres = this.vehicles.length > MOST_ROUTES_NEAR ? this.vehicles.map(centreOf) : [];
  }

  /** Equal for orders that have the same routes around them. */
  anchorOf(order: number): number {
    if (this.centres.length === 0) return 0;
    this.anchors[order] ??= nearestCentre(this.geometry.ofOrder(order), this.centres);
    return this.anchors[order];
  }

  around(order: number): number[] {
    const { centres, vehicles } = this;
    if (centres.length === 0) return vehicles;
    const anchor = this.anchorOf(order);
    if (!this.lists[anchor]) {
      const distances = centres.map((centre) => squaredDistance(centre, centres[anchor]));
      const nearest = [...centres.keys()].sort((first, second) => distances[first] - distances[second]);
      this.lists[anchor] = nearest.slice(0, MOST_ROUTES_NEAR).map((index) => vehicles[index]);
    }
    return this.lists[anchor];
  }
}

/** One idle vehicle of each kind, which stands for all of that kind. */
export function spareVehicles({ routes }: Solution): number[] {
  const spares = new Map<number, number>();
  routes.forEach(({ used, kind }, vehicle) => {
    if (!used && !spares.has(kind.index)) spares.set(kind.index, vehicle);
  });
  return [...spares.values()];
}
