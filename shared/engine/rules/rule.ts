import type { Gaps } from '../gaps.ts';
import type { Instance } from '../instance.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import type { VehicleKind } from '../vehicle-kind.ts';

/** Something that a problem may ask of its routes, beyond driving their legs and starting each stop within one window. */
export interface Rule {
  /** For messages. */
  name: string;
  /** An instance runs only the rules that it has. */
  appliesTo(instance: Instance): boolean;
  /**
   * Rules of timing act on one another, so each only estimates, and the exact schedule has the last word. Where no stop
   * is a short cut, an estimate must refuse nothing that can be driven, and must not cost more than the schedule.
   */
  isTiming?: true;
  /** Its tracker often allows an insertion that the route then refuses, so a second position is worth a try. */
  isRough?: true;
  /** What serving an order costs wherever its stops go; `Infinity` bars it. */
  charge?(instance: Instance, kind: VehicleKind, order: number): number;
  /** A route asks for new trackers when it outgrows its `room`. */
  track?(route: Route): Tracker;
}

/** Follows one route, and keeps whatever lets it judge an insertion quickly. False is a refusal. */
export interface Tracker {
  /** After every change. It may add to the route's cost and narrow its times. */
  update(): boolean;
  /** Before a scan, whatever the positions. It may change the placement's bounds. */
  admits?(placement: Placement): boolean;
  /** Rules out gaps for one stop of a pair, before they are combined with those of the other. */
  sift?(gaps: Gaps, placement: Placement): void;
  /** For positions that are on time and cheap enough. It may add to the placement's cost. */
  allows?(placement: Placement): boolean;
}

export type Having<Hook extends keyof Tracker> = Required<Pick<Tracker, Hook>>;
