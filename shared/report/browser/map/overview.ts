import * as L from 'leaflet';
import type { Point } from '../../data.ts';
import type { Call } from '../../day/index.ts';
import { nearest } from '../../day/numbers.ts';
import type { Chosen } from '../choice.ts';
import { html } from '../dom.ts';
import { addCanvas, blankCanvas } from './canvas.ts';
import { paintNames } from './names.ts';
import { paintScene } from './paint.ts';
import type { Hit, Scene } from './scene.ts';

const REACH = L.Browser.mobile ? 18 : 10;

/** The whole plan on one canvas. A Leaflet layer for each of 10,000 stops would be slow to make and to zoom. */
export class Overview {
  readonly #map: L.Map;
  #scene: Scene;
  readonly #canvas = html('canvas', { class: 'overview' });
  #pixels = new Map<Point, L.Point>();
  #chosen: Chosen = {};
  #linked = false;

  constructor(map: L.Map, scene: Scene) {
    this.#map = map;
    this.#scene = scene;
    addCanvas(map, 'overview', this.#canvas, () => this.#reproject());
    this.#reproject();
  }

  show(scene: Scene): void {
    this.#scene = scene;
    this.#reproject();
  }

  /** The overview steps back behind a choice. */
  yieldTo(chosen: Chosen): void {
    this.#chosen = chosen;
    this.#canvas.classList.toggle('faded', Boolean(chosen.route ?? chosen.order));
  }

  showLinks(linked: boolean): void {
    this.#linked = linked;
    this.#paint();
  }

  /** Stops come before lines, and those of the chosen route before others at the same place. */
  hitAt(position: L.LatLng): Hit | undefined {
    const at = this.#map.latLngToLayerPoint(position);
    const { calls, depots, paths } = this.#scene;
    const chosen = this.#chosen.route;
    const toPoint = ({ point }: { point: Point }): number => this.#pixelOf(point).distanceTo(at);
    const toPath = ({ points }: { points: Point[] }): number =>
      points.reduce((least, point, index) => {
        const from = this.#pixelOf(points[index - 1] ?? point);
        return Math.min(least, L.LineUtil.pointToSegmentDistance(at, from, this.#pixelOf(point)));
      }, Infinity);

    const ownCalls = chosen ? calls.filter(({ call }) => call.order.route === chosen) : [];
    const mark = nearest(ownCalls, toPoint, REACH + 2) ?? nearest([...depots, ...calls], toPoint, REACH);
    if (mark && 'depot' in mark) return { depot: mark.depot };
    if (mark) return this.#hitAmong(calls.filter(({ point }) => point === mark.point).map(({ call }) => call));
    const path = nearest(paths, toPath, REACH / 2);
    return path && { route: path.route };
  }

  /** Where orders share a place, each click goes on to the next. */
  #hitAmong(calls: Call[]): Hit {
    const { route, order } = this.#chosen;
    const next = calls.findLastIndex((call) => call.order === order) + 1;
    const call =
      next > 0 ? calls[next % calls.length] : (calls.find((call) => route && call.order.route === route) ?? calls[0]);
    return { call, order: call.order, route: call.order.route, others: calls.length - 1 };
  }

  #pixelOf(point: Point): L.Point {
    const pixel = this.#pixels.get(point) ?? this.#map.latLngToLayerPoint(point);
    this.#pixels.set(point, pixel);
    return pixel;
  }

  #reproject(): void {
    this.#pixels = new Map();
    this.#paint();
  }

  #paint(): void {
    const blank = blankCanvas(this.#map, this.#canvas);
    if (!blank) return;
    const surface = { ...blank, pixelOf: (point: Point) => this.#pixelOf(point) };
    paintScene(surface, this.#scene, this.#linked);
    paintNames(surface, this.#scene);
  }
}
