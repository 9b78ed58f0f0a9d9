import { type DaySchedule, needsSimulation } from '../../model/driver-schedule/day.ts';
import { isBetter } from '../../model/driver-schedule/index.ts';
import type { Slot } from '../../model/slots.ts';
import { SLACK, ZERO } from '../bounds.ts';
import type { Instance } from '../instance.ts';
import type { Route } from '../route.ts';
import { DepartureChoice, latenessCost } from './departure.ts';
import { ScheduleMemo } from './memo.ts';
import type { BreakSlot, Shift } from './shift.ts';
import { simulate } from './simulation.ts';
import { eachSpan } from './spans.ts';
import { Timetable } from './timetable.ts';

/** Ways to place a route's breaks that are tried in full. Only several breaks with very wide windows have more. */
const MOST_PLACEMENTS = 256;
const NO_BREAKS: BreakSlot[] = [];

/** The exact schedule of a route: where its breaks go, when it leaves, and what waiting and lateness then cost. */
export class Scheduler {
  readonly timetable = new Timetable();
  readonly best = new DepartureChoice();
  /** By break: the position that it follows in the best schedule. */
  readonly breakAfter: number[] = [];
  /** The choice of breaks that the best schedule keeps. */
  bestShift!: Shift;
  /** The best schedule, for a vehicle with rests or traffic. Any other is laid out in `timetable`. */
  simulated: DaySchedule | undefined;

  private readonly instance: Instance;
  private readonly choice = new DepartureChoice();
  private readonly slots: Slot[] = [];
  private readonly eventAt: number[] = [];
  private readonly placement: number[] = [];
  /** By position and breaks taken: a start there from which the end could not be reached. */
  private readonly deadEnd: number[] = [];
  private readonly wantsDuration: boolean;
  private readonly addSpan = (from: number, to: number, limit: number): void =>
    this.timetable.addSpan(this.eventAt[from], this.eventAt[to], this.slots[from].busy + limit);
  private memo: ScheduleMemo | undefined;
  private placementsTried = 0;
  private shortest = false;
  /** No schedule is cheaper, so one at this cost ends the search. */
  private leastCost = ZERO;
  private route!: Route;
  private shift!: Shift;
  private breaks: BreakSlot[] = [];
  /** Setup beyond the least that the stops take. */
  private extraSetup = ZERO;

  constructor(instance: Instance) {
    this.instance = instance;
    this.wantsDuration = instance.problem.balance?.by === 'duration';
  }

  /** What the times and the setups cost at the least, given that it is no less than `estimate`; or `Infinity`. */
  costOf(route: Route, estimate: number): number {
    if (!needsSimulation(route.kind.spec)) return this.workOut(route, estimate);
    this.memo ??= new ScheduleMemo();
    const { memo, best } = this;
    if (!memo.has(route)) memo.keep(route, this.workOut(route, estimate), best.duration);
    best.duration = memo.duration;
    return memo.cost;
  }

  private workOut(route: Route, estimate: number): number {
    this.begin(route, this.wantsDuration);
    const { perWaiting, perServiceTime } = route.kind.spec.costs;
    const { choices } = this.instance.shifts[route.kind.index];
    const [{ breaks, breakTime }] = choices;
    const setupCost = perServiceTime * this.extraSetup;
    this.leastCost = estimate - setupCost;
    if (breaks.length > 0 && perWaiting > 0 && choices.length === 1 && !needsSimulation(route.kind.spec)) {
      // Breaks can save no more waiting than they take. A placement that does as well ends the search at once.
      this.search(choices[0], NO_BREAKS);
      if (this.best.cost === Infinity) return Infinity;
      this.leastCost = Math.max(this.leastCost, this.best.cost - perWaiting * breakTime);
    }
    return this.searchChoices() ? this.best.cost + setupCost : Infinity;
  }

  /** Finds the shortest of the cheapest schedules. False if there is none. */
  schedule(route: Route): boolean {
    this.begin(route, true);
    return this.searchChoices();
  }

  /** Leaves the best schedule's times in `timetable`, after `schedule`. */
  layOutBest(): void {
    const { size } = this.route;
    let taken = 0;
    this.keep(this.bestShift, this.bestShift.breaks);
    this.timetable.place(0, this.shift.leaving, 0, 0);
    for (let position = 0; position <= size; position++) {
      let rest = 0;
      for (; taken < this.breaks.length && this.breakAfter[taken] === position; taken++) {
        this.placeBreak(position, taken);
        rest += this.breaks[taken].busy;
      }
      this.placeNextStop(position, taken, rest);
    }
    this.addSpans();
    // Only rounding at very large times can put the chosen departure out of reach.
    if (!this.timetable.restart(this.best.departure)) this.timetable.restart(-Infinity);
  }

  private begin(route: Route, shortest: boolean): void {
    this.route = route;
    this.best.cost = this.best.duration = Infinity;
    this.simulated = undefined;
    this.shortest = shortest;
    this.chooseSlots();
    if (!this.instance.isTimed) route.measureTimes();
  }

  private searchChoices(): boolean {
    const { route, best } = this;
    const { kind, size, departure, latestStart } = route;
    const { choices } = this.instance.shifts[kind.index];
    best.cost = best.duration = Infinity;
    for (const shift of choices) {
      const [from, until] = shift.spec.shift;
      if (choices.length > 1 && (from > latestStart[0] + SLACK || until < departure[size + 1] - SLACK)) continue;
      if (needsSimulation(kind.spec)) this.simulate(shift);
      else if (this.shortest || best.cost > this.leastCost + SLACK) this.search(shift, shift.breaks);
    }
    return best.cost < Infinity;
  }

  private keep(shift: Shift, breaks: BreakSlot[]): void {
    this.shift = shift;
    this.breaks = breaks;
    this.slots[0] = shift.leaving;
    this.slots[this.route.size + 1] = shift.returning;
  }

  private simulate(shift: Shift): void {
    this.keep(shift, shift.breaks);
    const wish = this.wantsDuration ? 'shortest' : this.shortest ? 'compact' : 'any';
    const found = simulate(this.route, shift, this.slots, wish);
    if (!found || (this.simulated && !isBetter(found, this.simulated))) return;
    this.simulated = found;
    this.bestShift = shift;
    this.best.cost = found.cost;
    this.best.duration = found.duration;
    this.best.waiting = found.waiting;
  }

  private search(shift: Shift, breaks: BreakSlot[]): void {
    this.keep(shift, breaks);
    this.placementsTried = 0;
    for (let state = (this.route.size + 1) * breaks.length - 1; state >= 0; state--) this.deadEnd[state] = Infinity;
    this.eventAt[0] = 0;
    if (this.timetable.place(0, this.shift.leaving, 0, 0)) this.continueFrom(0, 0, 0);
  }

  private chooseSlots(): void {
    const { kind, size, nodes } = this.route;
    const { locations } = this.instance;
    const { arriving, staying } = kind.stops;
    this.extraSetup = 0;
    for (let position = 1; position <= size; position++) {
      const node = nodes[position];
      const slot = locations[node] === locations[nodes[position - 1]] ? staying[node] : arriving[node];
      this.slots[position] = slot;
      this.extraSetup += slot.busy - staying[node].busy;
    }
  }

  /** Tries each way to go on from `from`, with `taken` breaks behind, of which `rest` time falls on this leg. */
  private continueFrom(from: number, taken: number, restSoFar: number): void {
    const { size, legTime } = this.route;
    const { timetable, slots } = this;
    const pause: BreakSlot | undefined = this.breaks[taken];
    let rest = restSoFar;
    if (!pause) {
      for (let position = from; position <= size; position++, rest = 0) {
        if (!this.placeNextStop(position, taken, rest)) return;
      }
      this.price();
      return;
    }

    // Drive on while the break would mean waiting for it; a break that is open by the next stop is tried first.
    let position = from;
    for (; position < size; position++, rest = 0) {
      const arrival = timetable.start[this.eventAt[position]] + slots[position].busy + rest + legTime[position];
      if (arrival >= pause.windows[0]) break;
      if (!this.placeNextStop(position, taken, rest)) break;
    }
    const opening = position;
    for (; this.mayStillImprove(); position++, rest = 0) {
      if (!this.tryBreakAfter(position, taken, rest)) break;
      if (position === size || !this.placeNextStop(position, taken, rest)) break;
    }
    for (position = opening - 1; position >= from && this.mayStillImprove(); position--) {
      this.tryBreakAfter(position, taken, position === from ? restSoFar : 0);
    }
  }

  /** False if it is too late for this break, here and further on. */
  private tryBreakAfter(position: number, taken: number, rest: number): boolean {
    const pause = this.breaks[taken];
    if (!this.placeBreak(position, taken)) return false;
    if (pause.maxLoad && !this.instance.loads.isWithin(this.route, position, pause.maxLoad)) return true;

    const state = position * this.breaks.length + taken;
    const followsStop = this.eventAt[position] === position + taken;
    const time = followsStop ? this.timetable.start[position + taken] : -Infinity;
    if (time >= this.deadEnd[state]) return true;
    const triedBefore = this.placementsTried;
    this.placement[taken] = position;
    this.continueFrom(position, taken + 1, rest + pause.busy);
    if (this.placementsTried === triedBefore && followsStop) this.deadEnd[state] = time;
    return true;
  }

  private placeBreak(position: number, taken: number): boolean {
    return this.timetable.place(position + taken + 1, this.breaks[taken], this.eventAt[position], 0);
  }

  private placeNextStop(position: number, taken: number, rest: number): boolean {
    const { timetable, slots, eventAt, route } = this;
    const event = position + taken + 1;
    const lead = slots[position].busy + rest + route.legTime[position];
    eventAt[position + 1] = event;
    return (
      timetable.place(event, slots[position + 1], eventAt[position], lead) &&
      timetable.start[event] <= route.latestStart[position + 1] + SLACK
    );
  }

  private mayStillImprove(): boolean {
    if (this.placementsTried >= MOST_PLACEMENTS) return false;
    return this.shortest || this.best.cost === Infinity || this.best.cost > this.leastCost + SLACK;
  }

  /** Finishes one placement of the breaks, and leaves the timetable as it found it for the next. */
  private price(): void {
    const { timetable, choice, best, breaks } = this;
    const { spec } = this.route.kind;
    this.placementsTried++;
    this.addSpans();
    if (!timetable.spansFitWithoutWaiting()) return;
    if (best.cost < Infinity && latenessCost(timetable, timetable.start[0]) > best.cost + SLACK) return;
    if (breaks.length > 0) timetable.remember();
    if (timetable.settle(timetable.count)) {
      if (this.shortest || spec.costs.perWaiting + spec.costs.perOvertime > 0) choice.choose(timetable, spec.costs);
      else choice.cost = latenessCost(timetable, timetable.start[0]);
      if (best.isBeatenBy(choice.cost, choice.duration)) {
        this.bestShift = this.shift;
        best.cost = choice.cost;
        best.duration = choice.duration;
        best.waiting = choice.waiting;
        best.departure = choice.departure;
        for (let pause = 0; pause < breaks.length; pause++) this.breakAfter[pause] = this.placement[pause];
      }
    }
    if (breaks.length > 0) timetable.recall();
  }

  private addSpans(): void {
    this.timetable.spanCount = 0;
    eachSpan(this.route, this.addSpan);
  }
}
