import * as L from 'leaflet';
import { INK, type Surface } from './paint.ts';
import { type Scene, stopsOf } from './scene.ts';

const MOST_ROUTES = 30;
const LONGEST_NAME = 20;
const STOPS_TRIED = 20;

/** So that colour alone need not tell routes apart: each is named at an outer stop, if it can be without hiding any. */
export function paintNames({ pen, pixelOf, visible }: Surface, { paths, depots, points: all }: Scene): void {
  if (paths.length > MOST_ROUTES) return;
  Object.assign(pen, { font: '600 11px system-ui, sans-serif', textBaseline: 'middle', lineWidth: 1.5 });
  const centre = visible.getCenter();
  const stops = all.map(pixelOf);
  const shared = new Set(depots.map(({ point }) => point));
  const taken: L.Bounds[] = [];
  for (const { route } of paths) {
    const name = route.vehicle.length > LONGEST_NAME ? `…${route.vehicle.slice(-LONGEST_NAME)}` : route.vehicle;
    const size = L.point(pen.measureText(name).width + 10, 17);
    const free = stopsOf(route)
      .filter((point) => !shared.has(point))
      .map(pixelOf)
      .sort((a, b) => b.distanceTo(centre) - a.distanceTo(centre))
      .map((pixel) => pixel.add([pixel.x < centre.x ? -size.x - 8 : 8, -size.y / 2]))
      .map((corner) => L.bounds(corner, corner.add(size)))
      .filter((box) => visible.contains(box) && !taken.some((other) => other.intersects(box)));
    const box = free.slice(0, STOPS_TRIED).find((box) => !stops.some((stop) => box.contains(stop))) ?? free[0];
    if (!box) continue;

    taken.push(box);
    const { x, y } = box.getTopLeft();
    pen.beginPath();
    pen.roundRect(x, y, size.x, size.y, 4);
    Object.assign(pen, { fillStyle: 'white', strokeStyle: route.colour });
    pen.fill();
    pen.stroke();
    pen.fillStyle = INK;
    pen.fillText(name, x + 5, y + size.y / 2 + 0.5);
  }
}
