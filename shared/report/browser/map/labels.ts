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

/** A town's name moves aside by so many half widths and half heights, to be clear of the routes. */
const SHIFTS = [
  [0, 0],
  [1.3, 0],
  [-1.3, 0],
  [0, -2],
  [0, 2],
  [1.7, 0],
  [-1.7, 0],
];

/** The first come first, and one that would touch another is left out. */
export function paintLabels(
  { pen, painted }: Pick<Surface, 'pen' | 'painted'>,
  labels: Label[],
  busy: L.Point[],
): void {
  Object.assign(pen, {
    textAlign: 'center',
    textBaseline: 'middle',
    lineWidth: 3,
    strokeStyle: '#ffffffd9',
    fillStyle: '#66707c',
  });
  const taken: { text: string; box: L.Bounds }[] = [];
  for (const { text, at, font, along } of labels.filter(({ at }) => painted.contains(at))) {
    const { angle, length } = along ?? { angle: 0, length: Infinity };
    pen.font = `${font} system-ui, sans-serif`;
    const half = pen.measureText(text).width / 2;
    if (2 * half > length) continue;
    const reach = L.point(
      half * Math.abs(Math.cos(angle)) + HALF_HEIGHT,
      half * Math.abs(Math.sin(angle)) + HALF_HEIGHT,
    );
    const isFree = (box: L.Bounds): boolean =>
      !taken.some(
        (other) =>
          other.box.intersects(box) || (other.text === text && other.box.getCenter().distanceTo(at) < REPEATED_AFTER),
      ) &&
      (along !== undefined || !busy.some((point) => box.contains(point)));
    const box = (along ? SHIFTS.slice(0, 1) : SHIFTS)
      .map(([across, down]) => at.add([across * reach.x, down * reach.y]))
      .map((centre) => L.bounds(centre.subtract(reach), centre.add(reach)))
      .find(isFree);
    if (!box) continue;
    taken.push({ text, box });
    pen.save();
    pen.translate(box.getCenter().x, box.getCenter().y);
    pen.rotate(angle);
    pen.strokeText(text, 0, 0);
    pen.fillText(text, 0, 0);
    pen.restore();
  }
}
