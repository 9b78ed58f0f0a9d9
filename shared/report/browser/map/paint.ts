import type * as L from 'leaflet';
import type { Point } from '../../data.ts';
import type { Call } from '../../day/index.ts';
import type { Scene } from './scene.ts';

export interface Surface {
  pen: CanvasRenderingContext2D;
  pixelOf: (point: Point) => L.Point;
  painted: L.Bounds;
  visible: L.Bounds;
}

export const INK = '#1b2430';
export const ALARM = '#b3261e';

/** With `linked`, every pickup is joined to its delivery. */
export function paintScene(surface: Surface, scene: Scene, linked: boolean): void {
  const { pen, pixelOf, painted, visible } = surface;
  const calls = scene.calls.filter(({ point }) => painted.contains(pixelOf(point)));
  const { x: width, y: height } = visible.getSize();
  const inSight = calls.filter(({ point }) => visible.contains(pixelOf(point))).length;
  // Marks shrink and lines fade as the view gets crowded.
  const byRoad = scene.paths.some(({ route }) => route.shape);
  const radius = Math.max(1.5, Math.min(byRoad ? 4.2 : 5, Math.sqrt((width * height) / (inSight + 1)) / 9));

  Object.assign(pen, { lineJoin: 'round', lineCap: 'round' });
  pen.globalAlpha = 0.16 * radius;
  for (const [index, { route, points }] of scene.paths.entries()) {
    // Routes share their roads, so those that are painted first are wider, and show on both sides of the others.
    const widening = byRoad ? 1.3 + 1.1 * (1 - index / scene.paths.length) : 1;
    pen.lineWidth = Math.max(1, radius * 0.42 * widening);
    line(surface, points, route.colour);
  }

  pen.lineWidth = 1;
  pen.setLineDash([2, 3]);
  if (linked) for (const { order, points } of scene.links) line(surface, points, order.route?.colour ?? ALARM);
  pen.setLineDash([]);

  pen.globalAlpha = 1;
  pen.lineWidth = Math.max(1, radius * 0.35);
  for (const { call, point } of calls) if (!call.order.unserved) servedMark(pen, call, pixelOf(point), radius);
  for (const { call, point } of calls) if (call.order.unserved) cross(pen, pixelOf(point), Math.max(2.5, radius));
  for (const { point } of scene.depots) depotMark(pen, pixelOf(point), Math.max(4, radius + 2));
}

function line({ pen, pixelOf }: Surface, points: Point[], colour: string): void {
  pen.beginPath();
  for (const { x, y } of points.map(pixelOf)) pen.lineTo(x, y);
  pen.strokeStyle = colour;
  pen.stroke();
}

/** A pickup is a ring and a delivery a disc. */
function servedMark(pen: CanvasRenderingContext2D, { type, order }: Call, { x, y }: L.Point, radius: number): void {
  const colour = order.route?.colour ?? INK;
  pen.beginPath();
  pen.arc(x, y, type === 'pickup' ? radius - 0.5 : radius, 0, 2 * Math.PI);
  pen.fillStyle = type === 'pickup' ? 'white' : colour;
  pen.fill();
  pen.strokeStyle = colour;
  if (type === 'delivery' && radius > 3) Object.assign(pen, { strokeStyle: 'white' });
  if (type === 'pickup' || radius > 3) pen.stroke();
}

function cross(pen: CanvasRenderingContext2D, { x, y }: L.Point, radius: number): void {
  pen.beginPath();
  for (const slope of [-radius, radius]) {
    pen.moveTo(x - radius, y - slope);
    pen.lineTo(x + radius, y + slope);
  }
  Object.assign(pen, { strokeStyle: 'white', lineWidth: radius }).stroke();
  Object.assign(pen, { strokeStyle: ALARM, lineWidth: radius / 2 }).stroke();
}

function depotMark(pen: CanvasRenderingContext2D, { x, y }: L.Point, radius: number): void {
  pen.beginPath();
  pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  Object.assign(pen, { fillStyle: INK, strokeStyle: 'white', lineWidth: 1.5 });
  pen.fill();
  pen.stroke();
}
