// Drives a day from one departure, after Goel's labelling. Each label is one way to have placed the pauses so far.
import type { Period, Rests } from '../resolved.ts';
import { SLACK, type Slot, startBy, startFrom } from '../slots.ts';
import { type Day, type Pause, REST } from './day.ts';
import { arrivalAfter, coveredBetween } from './traffic.ts';

const NO_RESTS: Rests = { duration: Infinity, afterDriving: Infinity, afterWorking: Infinity };
const NO_TRAFFIC: Period[] = [];
/** At one stop, with the same breaks behind. */
const MOST_LABELS = 6;
/** From one label, on one leg. Only dozens of breaks or hundreds of rests on it come near. */
const MOST_PAUSES_TRIED = 1000;

/** A window's own close, without the slack that it forgives. */
function lastStartBy(slot: Slot, time: number): number {
  const start = startBy(slot, time);
  return start < time ? start - SLACK : start;
}

export interface Label {
  /** From when the driver is free. */
  time: number;
  /** The driving since the last rest, and when that ended. */
  driving: number;
  rested: number;
  breaks: number;
  rests: number;
  travelTime: number;
  latenessCost: number;
  /** The stop or pause that led here, and the label before it. */
  start: number;
  pause: Pause | undefined;
  previous: Label | undefined;
}

export class Labelling {
  private readonly day: Day;
  private readonly rests: Rests;
  private readonly traffic: Period[];
  private readonly weighsTravel: boolean;
  /** By break: its last start that leaves time for those after it. */
  private readonly lastStarts: number[] = [];
  private notBefore: number[] = [];
  private position = 0;
  private reached: Label[] = [];
  private triesLeft = 0;

  constructor(day: Day) {
    this.day = day;
    this.rests = day.vehicle.rests ?? NO_RESTS;
    this.traffic = day.vehicle.traffic ?? NO_TRAFFIC;
    this.weighsTravel = day.vehicle.costs.perTravelTime > 0 || day.vehicle.maxTravelTime < Infinity;
    for (let index = day.breaks.length - 1, next = Infinity; index >= 0; index--)
      next = this.lastStarts[index] = lastStartBy(day.breaks[index], next - day.breaks[index].busy);
  }

  /** The labels that reach the end. `notBefore` is by position, and begins with the departure. */
  run(notBefore: number[]): Label[] {
    const { slots, legs, vehicle } = this.day;
    const time = startFrom(slots[0], notBefore[0]);
    if (time === Infinity) return [];
    const { driving = 0, working = 0 } = vehicle.underway ?? {};
    this.notBefore = notBefore;
    this.reached = [
      {
        time,
        driving,
        rested: time - working,
        breaks: 0,
        rests: 0,
        travelTime: 0,
        latenessCost: 0,
        start: time,
        pause: undefined,
        previous: undefined,
      },
    ];
    for (this.position = 0; this.position < slots.length - 1 && this.reached.length > 0; this.position++) {
      const labels = this.reached;
      this.reached = [];
      for (const label of labels) {
        this.triesLeft = MOST_PAUSES_TRIED;
        this.drive(label, legs[this.position]);
      }
    }
    return this.reached;
  }

  /** Tries each way to cover what is `left` of the leg. A rest comes when it must, or on arrival. */
  private drive(label: Label, left: number): void {
    const { rests, day, position } = this;
    const { time } = label;
    const arrival = arrivalAfter(this.traffic, time, left);
    const open = startFrom(day.slots[position + 1], Math.max(arrival, this.notBefore[position + 1]));
    if (open === Infinity || this.triesLeft-- <= 0) return;
    const due = Math.max(time, Math.min(time + rests.afterDriving - label.driving, label.rested + rests.afterWorking));
    const arrives = arrival <= due + SLACK;
    const halts = arrives ? arrival : due;
    const hasStopped = arrives && this.stop(label, arrival, open);
    const waitsForBreak =
      label.breaks < day.breaks.length &&
      !(hasStopped && this.mayPutOff(label, open)) &&
      this.tryBreak(label, left, halts, arrives);

    const hasJustRested = label.pause?.index === REST && halts === time;
    const waits = open > arrival && open - arrival < rests.duration;
    if (rests !== NO_RESTS && !hasJustRested && (!hasStopped || waits || waitsForBreak))
      this.pause(label, left, halts, { index: REST, after: position, start: halts });
  }

  /** Whether the next stop would be over before the next break can begin. */
  private mayPutOff({ time, breaks: index }: Label, start: number): boolean {
    const { day } = this;
    const next = this.position + 1;
    const isOver = next + 1 < day.slots.length && start + day.slots[next].busy <= startFrom(day.breaks[index], time);
    return isOver && day.allowsBreak(index, next);
  }

  /** As late on this leg as it can be, which suits the rests. Tells whether the driver had to wait for it. */
  private tryBreak(label: Label, left: number, halts: number, arrives: boolean): boolean {
    const { rests, day, position } = this;
    const { time, breaks: index } = label;
    const slot = day.breaks[index];
    const first = startFrom(slot, time);
    if (first > this.lastStarts[index] + SLACK || !day.allowsBreak(index, position)) return false;
    const workEnds = label.rested + rests.afterWorking - (slot.busy >= rests.duration ? 0 : slot.busy);
    const last = Math.max(first, lastStartBy(slot, Math.min(halts, workEnds, this.lastStarts[index])));
    const take = (start: number): void =>
      this.pause(label, left, Math.min(start, halts), { index, after: position, start });
    if (arrives || last <= halts + SLACK) take(last);
    // In traffic it may be better to let the rush pass.
    if (this.traffic.length > 0 && first < last && !label.pause) take(first);
    return last > halts;
  }

  /** Drives until `halts`, pauses, and goes on. */
  private pause(label: Label, left: number, halts: number, pause: Pause): void {
    const { rests } = this;
    const { index, start } = pause;
    const length = index === REST ? rests.duration : this.day.breaks[index].busy;
    const time = start + length;
    const hasWaited = start - halts >= rests.duration;
    const rested = length >= rests.duration ? time : hasWaited ? start : label.rested;
    const worksUntil = length < rests.duration ? time : start;
    if (worksUntil > (hasWaited ? start : label.rested) + rests.afterWorking + SLACK && index !== REST) return;
    const next: Label = {
      time,
      driving: rested === label.rested ? label.driving + halts - label.time : 0,
      rested,
      breaks: label.breaks + Number(index !== REST),
      rests: label.rests + Number(index === REST),
      travelTime: label.travelTime + halts - label.time,
      latenessCost: label.latenessCost,
      start,
      pause,
      previous: label,
    };
    this.drive(next, Math.max(0, left - coveredBetween(this.traffic, label.time, halts)));
  }

  /** False if the stop would run past the time for a rest. */
  private stop(label: Label, arrival: number, start: number): boolean {
    const { rests, day } = this;
    const { busy, due, latenessCost } = day.slots[this.position + 1];
    const hasWaited = start - arrival >= rests.duration;
    const rested = hasWaited ? start : label.rested;
    const time = start + busy;
    if (time > rested + rests.afterWorking + SLACK && time > arrival) return false;
    const isLast = this.position + 2 === day.slots.length;
    if (label.breaks < day.breaks.length && (isLast || time > this.lastStarts[label.breaks] + SLACK)) return true;
    this.keep({
      time,
      driving: hasWaited ? 0 : label.driving + arrival - label.time,
      rested,
      breaks: label.breaks,
      rests: label.rests,
      travelTime: label.travelTime + arrival - label.time,
      latenessCost: label.latenessCost + (start > due ? latenessCost * (start - due) : 0),
      start,
      pause: undefined,
      previous: label,
    });
    return true;
  }

  private keep(label: Label): void {
    if (this.reached.length > 0) {
      if (this.reached.some((other) => this.dominates(other, label))) return;
      this.reached = this.reached.filter((other) => !this.dominates(label, other));
      const rivals = this.reached.filter(({ breaks }) => breaks === label.breaks);
      if (rivals.length >= MOST_LABELS) {
        const slowest = rivals.reduce((last, other) => (other.time > last.time ? other : last), label);
        if (slowest === label) return;
        this.reached.splice(this.reached.indexOf(slowest), 1);
      }
    }
    this.reached.push(label);
  }

  private dominates(one: Label, other: Label): boolean {
    const { afterDriving, afterWorking } = this.rests;
    return (
      one.breaks === other.breaks &&
      one.time <= other.time + SLACK &&
      one.rests <= other.rests &&
      one.latenessCost <= other.latenessCost + SLACK &&
      (!this.weighsTravel || one.travelTime <= other.travelTime + SLACK) &&
      (afterDriving === Infinity || one.driving <= other.driving + SLACK) &&
      (afterWorking === Infinity || one.rested >= other.rested - SLACK)
    );
  }
}
