import { bridged } from '../engine/bridges.ts';
import { Instance } from '../engine/instance.ts';
import { standingOf } from '../engine/standing.ts';
import { Geometry } from '../methods/geometry.ts';
import type { MethodParameters } from '../model/method-parameters.ts';
import { defaultTime, type Method } from '../model/options.ts';
import type { PlanOutline } from '../model/plan.ts';
import { resolveProblem } from '../model/resolve/index.ts';
import type { ResolvedProblem, TravelTable } from '../model/resolved.ts';
import { timelineOf } from '../model/timeline.ts';
import { warmStart } from '../plan/warm-start.ts';
import { prepareReplan } from '../replan/index.ts';
import { travelTables } from '../travel/index.ts';
import type { Incumbent } from './state.ts';
import type { JobRequest } from './types.ts';

/** A request made ready for work. It holds nothing that a round changes, so a thread or a Lambda may keep it. */
export class Job {
  /** When re-planning, only the rest of the day. */
  readonly problem: ResolvedProblem;
  readonly tables: TravelTable[];
  readonly method: Method;
  readonly parameters: MethodParameters;
  readonly seed: number;
  readonly workers: number;
  readonly tradeOff: boolean;
  /** The budget: one of these two. Iterations are for each worker. */
  readonly time: number | undefined;
  readonly iterations: number | undefined;
  /** Whether the user named the budget, and so expects it to be used. */
  readonly budgetGiven: boolean;
  readonly from: PlanOutline | undefined;
  readonly replan: ReturnType<typeof prepareReplan> | undefined;
  readonly warnings: string[];
  private compiled: Instance | undefined;
  private withBridges: Instance | undefined;
  private started: { incumbent: Incumbent; warnings: string[] } | undefined;
  private placed: Geometry | undefined;

  constructor({ problem, options, warnings, from, at }: JobRequest) {
    const whole = resolveProblem(options.objective ? { ...problem, objective: options.objective } : problem);
    this.tables = travelTables(whole);
    if (from && at !== undefined)
      this.replan = prepareReplan(whole, this.tables, from, timelineOf(whole).toNumber(at, 'at'));
    this.problem = this.replan?.rest ?? whole;
    this.from = this.replan?.from ?? from;
    this.warnings = [...warnings, ...whole.warnings];

    this.method = options.method ?? 'auto';
    this.parameters = options.parameters ?? {};
    this.seed = options.seed ?? 1;
    this.workers = options.workers;
    this.tradeOff = options.tradeOff ?? false;
    this.iterations = options.iterations;
    this.time = options.iterations === undefined ? (options.time ?? defaultTime(this.problem)) : undefined;
    this.budgetGiven = (options.time ?? options.iterations) !== undefined;
  }

  /** The whole problem, compiled. Orders and vehicles have the same numbers in both. */
  get instance(): Instance {
    this.compiled ??= new Instance(this.problem, this.tables);
    return this.compiled;
  }

  /** The same, for searches that cross closed legs at a price. */
  get bridged(): Instance {
    const { problem, tables } = this;
    const hasClosedLegs = (): boolean => problem.vehicles.some((vehicle) => bridged(tables[vehicle.profile], vehicle));
    this.withBridges ??= hasClosedLegs() ? new Instance(problem, tables, undefined, true) : this.instance;
    return this.withBridges;
  }

  /** What of `from` keeps the rules. A re-plan tells of the rest in its own words. */
  get warmStart(): { incumbent: Incumbent; warnings: string[] } {
    if (!this.started) {
      const { solution, warnings } = warmStart(this.instance, this.from);
      const incumbent = { tours: solution.tours(), standing: standingOf(solution) };
      this.started = { incumbent, warnings: this.replan ? [] : warnings };
    }
    return this.started;
  }

  get geometry(): Geometry {
    this.placed ??= new Geometry(this.instance);
    return this.placed;
  }
}
