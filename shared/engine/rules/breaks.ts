import { startBy, startFrom } from '../../model/slots.ts';
import { SLACK } from '../bounds.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import type { BreakSlot } from '../schedule/shift.ts';
import type { Rule, Tracker } from './rule.ts';

/** Keeps each position's times for every number of breaks that may be behind by then. `maxLoad` is left to the schedule. */
export const breaks: Rule = {
  name: 'breaks',
  appliesTo: ({ shifts }) => shifts.some((shift) => shift.allBreaks.length > 0),
  isTiming: true,
  track: (route) => new BreakTimes(route),
};

class BreakTimes implements Tracker {
  private readonly route: Route;
  /** Entries for each position: one more than the most breaks of any vehicle. */
  private readonly width: number;
  /** By position and breaks taken: the earliest departure, and the latest arrival. */
  private readonly leaves: Float64Array;
  private readonly arrives: Float64Array;
  /** The row of `leaves` after the route's own, in which an insertion is tried. */
  private readonly trial: number;
  /** Those that the route needs whenever it leaves. */
  private pauses: BreakSlot[] = [];

  constructor(route: Route) {
    this.route = route;
    this.width = 1 + route.instance.shifts.reduce((most, shift) => Math.max(most, shift.allBreaks.length), 0);
    this.trial = route.room * this.width;
    this.leaves = new Float64Array(this.trial + this.width);
    this.arrives = new Float64Array(this.trial);
  }

  update(): boolean {
    const { route } = this;
    const pauses = this.sortOut();
    if (pauses.length === 0 || route.timeWarp > 0) return true;
    if (!this.passForward(pauses)) return false;
    this.passBackward(pauses);
    return true;
  }

  allows(placement: Placement): boolean {
    const { route, width, trial, leaves, arrives } = this;
    const { kind, legTime, departure, latestStart, stay } = route;
    const pauses = route.used ? this.pauses : route.instance.shifts[kind.index].breaks;
    if (pauses.length === 0 || route.timeWarp > 0 || placement.timeWarp > 0) return true;
    const { first, last, pickupAfter, deliveryAfter } = placement;
    const { latest } = kind.stops;
    if (!route.used) this.depart(pauses);

    let from = pickupAfter * width;
    let drive = placement.toFirst;
    if (first !== last) {
      if (!this.step(pauses, from, trial, drive, placement.firstOpens, latest[first], placement.firstStay))
        return false;
      from = trial;
      drive = placement.fromFirst;
    }
    for (let position = pickupAfter + 1; position <= deliveryAfter; position++) {
      const opens = departure[position] - stay[position];
      if (!this.step(pauses, trial, trial, drive, opens, latestStart[position], stay[position])) return false;
      drive = position < deliveryAfter ? legTime[position] : placement.toLast;
    }
    if (!this.step(pauses, from, trial, drive, placement.lastOpens, latest[last], placement.lastStay)) return false;
    this.step(pauses, trial, trial, placement.fromLast, -Infinity, Infinity, 0);
    if (!route.used) return leaves[trial + pauses.length] <= kind.returnBy;
    for (let taken = 0; taken <= pauses.length; taken++) {
      if (leaves[trial + taken] <= arrives[(deliveryAfter + 1) * width + taken]) return true;
    }
    return false;
  }

  private sortOut(): BreakSlot[] {
    const { route } = this;
    const { instance, kind, size, departure, latestStart } = route;
    const { breaks: always, allBreaks } = instance.shifts[kind.index];
    this.pauses = always;
    if (always.length === allBreaks.length) return always;
    this.pauses = allBreaks.filter(({ ifWorking, busy }) => {
      if (!ifWorking) return true;
      const isNeeded = latestStart[0] < ifWorking[0] - SLACK && departure[size + 1] > ifWorking[1] + SLACK;
      if (isNeeded) route.pauseTime += busy;
      else if (departure[size + 1] > ifWorking[0]) route.optionalPauses += busy;
      return isNeeded;
    });
    return this.pauses;
  }

  private depart(pauses: BreakSlot[]): void {
    this.leaves[0] = this.route.kind.leaveFrom;
    for (let taken = 1; taken <= pauses.length; taken++) this.leaves[taken] = Infinity;
  }

  private passForward(pauses: BreakSlot[]): boolean {
    const { width, leaves } = this;
    const { size, departure, latestStart, legTime, stay } = this.route;
    this.depart(pauses);
    for (let position = 1, row = width; position <= size + 1; position++, row += width) {
      const opens = departure[position] - stay[position];
      if (!this.step(pauses, row - width, row, legTime[position - 1], opens, latestStart[position], stay[position]))
        return false;
      let taken = position > size ? pauses.length : 0;
      while (taken < pauses.length && leaves[row + taken] === Infinity) taken++;
      departure[position] = leaves[row + taken];
    }
    return departure[size + 1] < Infinity;
  }

  /** Drives a leg, with any of the breaks on it, and makes the stop at its end. False if no number of breaks will do. */
  private step(
    pauses: BreakSlot[],
    from: number,
    to: number,
    drive: number,
    opens: number,
    closes: number,
    stay: number,
  ): boolean {
    const { leaves } = this;
    let isPossible = false;
    // Downwards, so that the two rows may be the same one.
    for (let before = pauses.length; before >= 0; before--) {
      let free = leaves[from + before];
      let driven = free + drive;
      leaves[to + before] = Infinity;
      for (let taken = before; free <= closes && driven <= closes; taken++) {
        const arrival = free > driven ? free : driven;
        const end = (arrival > opens ? arrival : opens) + stay;
        const isLast = taken === pauses.length;
        if (end < leaves[to + taken] && (isLast || end <= pauses[taken].closes)) {
          leaves[to + taken] = end;
          isPossible = true;
        }
        if (isLast || free === Infinity) break;
        free = startFrom(pauses[taken], free) + pauses[taken].busy;
        driven += pauses[taken].busy;
      }
    }
    return isPossible;
  }

  /** The mirror image. */
  private passBackward(pauses: BreakSlot[]): void {
    const { width, arrives } = this;
    const { kind, size, departure, latestStart, legTime, stay } = this.route;
    for (let taken = 0; taken <= pauses.length; taken++)
      arrives[(size + 1) * width + taken] = taken === pauses.length ? kind.returnBy : -Infinity;
    for (let position = size, row = size * width; position >= 0; position--, row -= width) {
      const closes = latestStart[position];
      const opens = position > 0 ? kind.stops.earliest[this.route.nodes[position]] : departure[0];
      let latest = -Infinity;
      for (let after = 0; after <= pauses.length; after++) {
        let free = arrives[row + width + after];
        let driven = free - legTime[position];
        arrives[row + after] = -Infinity;
        for (let taken = after; free > -Infinity; taken--) {
          const begins = (free < driven ? free : driven) - stay[position];
          const start = begins < closes ? begins : closes;
          if (start < opens) break;
          if (start > arrives[row + taken] && (taken === 0 || start >= pauses[taken - 1].firstEnd)) {
            arrives[row + taken] = start;
            if (start > latest && (position > 0 || taken === 0)) latest = start;
          }
          if (taken === 0) break;
          free = startBy(pauses[taken - 1], free - pauses[taken - 1].busy);
          driven -= pauses[taken - 1].busy;
        }
      }
      latestStart[position] = latest;
    }
  }
}
