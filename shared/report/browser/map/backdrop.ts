// The streets and water behind the routes, in colours pale enough to leave them the stage.
import * as L from 'leaflet';
import { type Backdrop, FEATURE_KINDS, type FeatureKind, isArea } from '../../../model/backdrop.ts';
import type { Point } from '../../data.ts';
import { pointsOn } from '../../day/index.ts';
import { html } from '../dom.ts';
import { addCanvas, blankCanvas } from './canvas.ts';
import { type Label, paintLabels } from './labels.ts';

/** `width` is in pixels at zoom 15, and `from` the least zoom at which a kind is drawn. */
const STYLES: Record<FeatureKind, { colour: string; width?: number; from?: number; casing?: string }> = {
  green: { colour: '#dfe9d8' },
  built: { colour: '#e9e6e1' },
  water: { colour: '#b9d8ea' },
  stream: { colour: '#b9d8ea', width: 1, from: 13 },
  river: { colour: '#b9d8ea', width: 4 },
  rail: { colour: '#b4b7bd', width: 1.2, from: 10 },
  lane: { colour: '#d9d5ce', width: 1, from: 13.5 },
  street: { colour: '#ffffff', width: 2.6, from: 10.5, casing: '#cbc7bf' },
  road: { colour: '#ffffff', width: 4.2, casing: '#b5b0a6' },
  highway: { colour: '#fdf0cd', width: 5.5, casing: '#c9b27a' },
};
const GROWTH_WITH_ZOOM = 1.45;
const STREET_NAMES_FROM = 15;
const TOWNS = [
  { from: 0, size: 15 },
  { from: 9, size: 13 },
  { from: 10.5, size: 12 },
  { from: 13.5, size: 11 },
];

/** Projected once, at zoom 0. */
interface Drawn {
  kind: FeatureKind;
  lines: L.Point[][];
  bounds: L.Bounds;
  name?: string;
}

/** Names keep clear of the `busy` points, where the plan is drawn. */
export function addBackdrop(map: L.Map, { features, towns }: Backdrop, busy: Point[]): void {
  const canvas = html('canvas', { class: 'backdrop' });
  const all = features.map(([kind, encoded, name]): Drawn => {
    const lines = encoded.map((line) => pointsOn(line).map((point) => map.project(point, 0)));
    return { kind, lines, bounds: L.bounds(lines.flat()), name };
  });

  function paint(): void {
    const surface = blankCanvas(map, canvas);
    if (!surface) return;
    const { pen, painted } = surface;
    const [zoom, origin] = [map.getZoom(), map.getPixelOrigin()];
    const pixelOf = (point: L.Point): L.Point => point.multiplyBy(2 ** zoom).subtract(origin);
    const view = L.bounds(
      [painted.getTopLeft(), painted.getBottomRight()].map((corner) => corner.add(origin).divideBy(2 ** zoom)),
    );
    const shown = all
      .filter(({ kind, bounds }) => zoom >= (STYLES[kind].from ?? 0) && view.intersects(bounds))
      .map((feature) => ({ ...feature, lines: feature.lines.map((line) => line.map(pixelOf)) }));
    paintFeatures(pen, shown, GROWTH_WITH_ZOOM ** (zoom - 15));
    const townLabels = towns
      .filter(([rank]) => zoom >= TOWNS[rank].from)
      .sort(([one], [other]) => one - other)
      .map(
        ([rank, text, lat, lon]): Label => ({
          text,
          at: map.latLngToLayerPoint([lat, lon]),
          font: `600 ${TOWNS[rank].size}px`,
        }),
      );
    paintLabels(
      surface,
      [...townLabels, ...(zoom >= STREET_NAMES_FROM ? shown.flatMap(streetLabel) : [])],
      busy.map((point) => map.latLngToLayerPoint(point)),
    );
  }

  addCanvas(map, 'backdrop', canvas, paint);
  paint();
}

/** All casings go under all roads, so that junctions stay open. */
function paintFeatures(pen: CanvasRenderingContext2D, features: Drawn[], scale: number): void {
  Object.assign(pen, { lineJoin: 'round', lineCap: 'round' });
  const ofKind = (wanted: FeatureKind): Drawn[] => features.filter(({ kind }) => kind === wanted);
  const trace = (lines: L.Point[][]): void => {
    pen.beginPath();
    for (const line of lines)
      line.forEach(({ x, y }, index) => void (index === 0 ? pen.moveTo(x, y) : pen.lineTo(x, y)));
  };
  const stroke = (kind: FeatureKind, colour: string, extra: number): void => {
    trace(ofKind(kind).flatMap(({ lines }) => lines));
    Object.assign(pen, {
      strokeStyle: colour,
      lineWidth: Math.max(0.6, (STYLES[kind].width ?? 1) * scale) + extra,
    }).stroke();
  };
  for (const kind of FEATURE_KINDS) {
    const { colour, casing } = STYLES[kind];
    if (!isArea(kind)) stroke(kind, casing ?? colour, casing ? Math.min(1.5, 0.9 + scale) : 0);
    for (const { lines } of isArea(kind) ? ofKind(kind) : []) {
      trace(lines);
      Object.assign(pen, { fillStyle: colour }).fill('evenodd');
    }
  }
  for (const kind of FEATURE_KINDS) if (STYLES[kind].casing) stroke(kind, STYLES[kind].colour, 0);
}

/** Along the street's longest straight. */
function streetLabel({ name, lines: [line] }: Drawn): Label[] {
  if (!name) return [];
  const corners = L.LineUtil.simplify(line, 4);
  const [from, to] = corners
    .slice(1)
    .map((corner, index) => [corners[index], corner].sort((one, other) => one.x - other.x))
    .reduce(
      (longest, side) => (side[0].distanceTo(side[1]) > longest[0].distanceTo(longest[1]) ? side : longest),
      [line[0], line[0]],
    );
  const along = { angle: Math.atan2(to.y - from.y, to.x - from.x), length: from.distanceTo(to) };
  return [{ text: name, at: from.add(to).divideBy(2), font: '10px', along }];
}
