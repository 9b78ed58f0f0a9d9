import * as L from 'leaflet';
import type { Surface } from './paint.ts';

/** Painted beyond each edge, as a share of the map's size, so that a drag shows no blank. */
const MARGIN = 0.25;

export function addCanvas(map: L.Map, pane: string, canvas: HTMLCanvasElement, repaint: () => void): void {
  map.createPane(pane).append(canvas);
  // A zoom also ends in a move; only a pinch zooms without one.
  map.on('moveend', repaint);
  map.on('zoom', (event) => 'pinch' in event && event.pinch && repaint());
}

/** Clears the canvas and lays it over the view. Its pen takes the map's layer points. */
export function blankCanvas(map: L.Map, canvas: HTMLCanvasElement): Omit<Surface, 'pixelOf'> | undefined {
  const view = map.getSize();
  const size = view.multiplyBy(1 + 2 * MARGIN).round();
  const viewCorner = map.containerPointToLayerPoint([0, 0]);
  const corner = viewCorner.subtract(view.multiplyBy(MARGIN)).round();
  const density = Math.min(devicePixelRatio, 2);
  Object.assign(canvas, { width: size.x * density, height: size.y * density });
  Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
  L.DomUtil.setPosition(canvas, corner);

  const pen = canvas.getContext('2d');
  if (!pen) return undefined;
  pen.scale(density, density);
  pen.translate(-corner.x, -corner.y);
  return { pen, painted: L.bounds(corner, corner.add(size)), visible: L.bounds(viewCorner, viewCorner.add(view)) };
}
