import type { Slot } from '../../model/slots.ts';
import { SLACK } from '../bounds.ts';

/** Ride times can push each other up in ever smaller steps only through windows, so this is far more than enough. */
const MOST_PASSES = 1000;

/**
 * A route's events in a fixed order (start, stops, breaks, end) and the constraints between their times. Every
 * constraint only ever pushes an event later, so the earliest feasible times are a least fixed point.
 */
export class Timetable {
  count = 0;
  readonly slots: Slot[] = [];
  /** The stop, or start, that an event follows, and the least time from that one's start to its own. */
  readonly anchor: number[] = [];
  readonly lead: number[] = [];
  /** The time from departure to each event if the vehicle never waited. */
  readonly offset: number[] = [];
  readonly start: number[] = [];
  /** Where in its slot's `windows` the window that each event starts in begins. */
  readonly window: number[] = [];

  /** Each span holds event `spanTo` to at most `spanLimit` after event `spanFrom`: a ride, or the working time. */
  spanCount = 0;
  readonly spanFrom: number[] = [];
  readonly spanTo: number[] = [];
  readonly spanLimit: number[] = [];

  private readonly rememberedStart: number[] = [];
  private readonly rememberedWindow: number[] = [];

  /** Makes `event` the last one so far, at its earliest time without the spans. False if its windows have closed. */
  place(event: number, slot: Slot, anchor: number, lead: number): boolean {
    this.count = event + 1;
    this.slots[event] = slot;
    this.anchor[event] = anchor;
    this.lead[event] = lead;
    this.window[event] = 0;
    this.offset[event] = event === 0 ? 0 : this.readyAt(event, this.offset);
    return this.delay(event, event === 0 ? -Infinity : this.readyAt(event, this.start));
  }

  addSpan(from: number, to: number, limit: number): void {
    this.spanFrom[this.spanCount] = from;
    this.spanTo[this.spanCount] = to;
    this.spanLimit[this.spanCount++] = limit;
  }

  /** Whether the spans could be kept at all. If so, no chain of them can push an event later for ever. */
  spansFitWithoutWaiting(): boolean {
    const { offset, spanFrom, spanTo, spanLimit } = this;
    for (let span = 0; span < this.spanCount; span++) {
      if (offset[spanTo[span]] - offset[spanFrom[span]] > spanLimit[span] + SLACK) return false;
    }
    return true;
  }

  /** Starts an event at `time`, or when its next window opens. */
  delay(event: number, time: number): boolean {
    const { windows } = this.slots[event];
    let window = this.window[event];
    while (window < windows.length && time > windows[window + 1] + SLACK) window += 2;
    if (window >= windows.length) return false;
    this.window[event] = window;
    this.start[event] = time > windows[window] ? time : windows[window];
    return true;
  }

  /** Raises the times until all constraints hold, given that the events up to `changed` follow each other already. */
  settle(changed: number): boolean {
    const { count, start, spanFrom, spanTo, spanLimit } = this;
    let first = changed;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      for (let event = first + 1; event < count; event++) {
        const ready = this.readyAt(event, start);
        if (ready > start[event] && !this.delay(event, ready)) return false;
      }
      first = count;
      for (let span = this.spanCount - 1; span >= 0; span--) {
        const from = spanFrom[span];
        const needed = start[spanTo[span]] - spanLimit[span];
        if (needed <= start[from] + SLACK) continue;
        if (!this.delay(from, needed)) return false;
        if (from < first) first = from;
      }
      if (first === count) return true;
    }
    return false;
  }

  remember(): void {
    for (let event = 0; event < this.count; event++) {
      this.rememberedStart[event] = this.start[event];
      this.rememberedWindow[event] = this.window[event];
    }
  }

  recall(): void {
    for (let event = 0; event < this.count; event++) {
      this.start[event] = this.rememberedStart[event];
      this.window[event] = this.rememberedWindow[event];
    }
  }

  /** Back to the earliest times that begin at `departure`. */
  restart(departure: number): boolean {
    for (let event = 0; event < this.count; event++) {
      this.window[event] = 0;
      if (!this.delay(event, event === 0 ? departure : this.readyAt(event, this.start))) return false;
    }
    return this.settle(this.count);
  }

  /** A break may fall in the middle of a leg, so a stop waits both for the drive and for the event before it. */
  readyAt(event: number, times: number[]): number {
    const driven = times[this.anchor[event]] + this.lead[event];
    const free = times[event - 1] + this.slots[event - 1].busy;
    return driven > free ? driven : free;
  }
}
