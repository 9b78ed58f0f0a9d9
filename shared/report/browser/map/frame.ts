import * as L from 'leaflet';
import { bulkOf } from '../../../model/values.ts';
import type { Point, ReportData } from '../../data.ts';
import type { Day } from '../../day/index.ts';

const PADDING = 28;
const CLOSEST_ON_EARTH = 19;
const OPENSTREETMAP = '© OpenStreetMap contributors (openstreetmap.org/copyright)';

/** A map that opens on the points, but for a few strays: a mistyped place would shrink all the rest to a dot. */
export function createMap(element: HTMLElement, day: Day, points: Point[]): L.Map {
  const onEarth = day.surface === 'earth';
  const map = L.map(element, {
    crs: onEarth ? L.CRS.EPSG3857 : L.CRS.Simple,
    ...(onEarth ? { minZoom: 0, maxZoom: CLOSEST_ON_EARTH } : zoomRangeOnPlane(points)),
    zoomSnap: 0.1,
    // The overview is painted afresh at each zoom.
    zoomAnimation: false,
    scrollWheelZoom: false,
    // Quick clicks go through the orders at one place.
    doubleClickZoom: false,
    // On a phone one finger scrolls the page, and two move the map.
    dragging: !L.Browser.mobile,
  });
  creditRoutes(map, day);
  if (onEarth) L.control.scale({ imperial: false }).addTo(map);
  // The wheel scrolls the page until the reader has turned to the map.
  element.addEventListener('focus', () => map.scrollWheelZoom.enable());
  element.addEventListener('blur', () => map.scrollWheelZoom.disable());
  fitTo(map, onEarth ? bulkOf(points) : points);
  return map;
}

export function creditRoutes({ attributionControl }: L.Map, { routes, backdrop }: Day): void {
  attributionControl.setPrefix(routes.every(({ shape }) => shape) ? 'Leaflet' : 'Legs are drawn straight | Leaflet');
  if (backdrop || routes.some(({ shape }) => shape)) attributionControl.addAttribution(OPENSTREETMAP);
}

/** At zoom 0 one unit is one pixel, and a user's unit may be of any size. */
function zoomRangeOnPlane(points: Point[]): L.MapOptions {
  const { x, y } = L.bounds(points.map((point) => L.point(point))).getSize();
  const onePixelAcross = -Math.log2(Math.max(x, y) || 1);
  return { minZoom: onePixelAcross + 6, maxZoom: onePixelAcross + 20 };
}

export function fitTo(map: L.Map, points: Point[]): void {
  map.fitBounds(points, { padding: [PADDING, PADDING], maxZoom: map.getMaxZoom() - 3, animate: false });
}

export function addBaseMap(
  map: L.Map,
  { url, credit }: NonNullable<ReportData['baseMap']>,
  onFailure: () => void,
): void {
  // Leaflet takes the credit as markup. It is our own wording and a checked host name.
  const tiles = L.tileLayer(url, { attribution: credit, maxZoom: CLOSEST_ON_EARTH, className: 'base-map' });
  let anyLoaded = false;
  tiles.once('tileload', () => {
    anyLoaded = true;
  });
  tiles.once('load', () => anyLoaded || onFailure());
  tiles.addTo(map);
}
