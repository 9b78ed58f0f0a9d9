import * as L from 'leaflet';
import type { Surface } from './paint.ts';

export interface Label {
  text: string;
  at: L.Point;
  /** Its weight and size. */
  font: string;
  /** The straight that it must fit on. */
  along?: { angle: number; length: number };
}

const HALF_HEIGHT = 8;
/** In pixels, between two labels of one street. */
const REPEATED_AFTER = 250;

/** The first come first, and one that would touch another is left out. */
export function paintLabels({ pen, painted }: Pick<Surface, 'pen' | 'painted'>, labels: Label[]): void {
  Object.assign(pen, {
    textAlign: 'center',
    textBaseline: 'middle',
    lineWidth: 3,
    strokeStyle: '#ffffffd9',
    fillStyle: '#59626e',
  });
  const taken: (Label & { box: L.Bounds })[] = [];
  for (const label of labels.filter(({ at }) => painted.contains(at))) {
    const { text, at, font, along: { angle, length } = { angle: 0, length: Infinity } } = label;
    pen.font = `${font} system-ui, sans-serif`;
    const half = pen.measureText(text).width / 2;
    const reach = L.point(
      half * Math.abs(Math.cos(angle)) + HALF_HEIGHT,
      half * Math.abs(Math.sin(angle)) + HALF_HEIGHT,
    );
    const box = L.bounds(at.subtract(reach), at.add(reach));
    const clashes = (other: (typeof taken)[number]): boolean =>
      other.box.intersects(box) || (other.text === text && other.at.distanceTo(at) < REPEATED_AFTER);
    if (2 * half > length || taken.some(clashes)) continue;
    taken.push({ ...label, box });
    pen.save();
    pen.translate(at.x, at.y);
    pen.rotate(angle);
    pen.strokeText(text, 0, 0);
    pen.fillText(text, 0, 0);
    pen.restore();
  }
}
