import { SLACK } from '../../engine/bounds.ts';
import type { Budget } from '../../engine/budget.ts';
import { compareScores, difference } from '../../engine/score.ts';
import { Solution, type Tours } from '../../engine/solution.ts';
import type { Geometry } from '../geometry.ts';
import { prune } from '../prune.ts';
import { Incumbent } from '../refine/incumbent.ts';
import { type Context, evolveRoute } from './adaptive-ga.ts';
import { NeighbourRoutes } from './neighbour-routes.ts';
import { type Move, PairMoves } from './pair-moves.ts';
import { WaitingOrders } from './waiting-orders.ts';

/** The most of the search's work that goes to the GA. */
const GA_SHARE = 0.25;

/** Steps 3 to 8 of the paper: the best single-pair insertion that is not tabu, and the GA where none is a gain. */
export class TabuSearch {
  readonly incumbent: Incumbent;
  private readonly context: Context;
  private readonly geometry: Geometry;
  private readonly solution: Solution;
  private readonly waiting: WaitingOrders;
  /** By order and vehicle: the move from which the order may go back there. */
  private readonly tabuUntil = new Map<number, number>();
  /** The hashes of the routes that the GA has had. */
  private readonly evolved = new Set<number>();
  private moves = 0;
  private spentOnGa = 0;

  /** The GA has just had the routes of `tours`. */
  constructor(context: Context, geometry: Geometry, tours: Tours) {
    const { instance, random } = context;
    this.context = context;
    this.geometry = geometry;
    this.solution = new Solution(instance, tours);
    this.waiting = new WaitingOrders(this.solution, random);
    this.incumbent = new Incumbent(this.solution, instance.problem.objective);
    for (const { hash } of this.solution.routes) this.evolved.add(hash);
  }

  /** Goes back to the best plan, and gives it the waiting orders that fit on up to `fleetLimit` vehicles. */
  admit(fleetLimit: number, budget: Budget): void {
    const { solution, incumbent } = this;
    solution.load(incumbent.tours);
    prune(solution, budget);
    this.waiting.placeAll(new NeighbourRoutes(solution, this.geometry), fleetLimit, budget);
    incumbent.update();
  }

  /** Searches until the budget is gone, or `tabuMoves` moves in a row bring no better plan. */
  run(fleetLimit: number, budget: Budget): void {
    if (budget.isOver()) return;
    const { solution, incumbent, waiting } = this;
    const { settings, random } = this.context;
    const neighbourRoutes = new NeighbourRoutes(solution, this.geometry);
    const pairMoves = new PairMoves(solution, neighbourRoutes, random);
    const isAllowed = (order: number, to: number, cost: number): boolean =>
      to === solution.vehicleOf[order] ||
      (this.tabuUntil.get(this.keyOf(order, to)) ?? 0) <= this.moves ||
      this.aspires(cost);
    let descending = true;
    this.spentOnGa = 0;

    for (let stalled = 0; stalled < settings.tabuMoves && !budget.isOver(); stalled++, this.moves++) {
      const move = pairMoves.best(fleetLimit, isAllowed, budget);
      const gains = move !== undefined && (move.savesVehicle || move.cost < -SLACK);
      if (gains || !descending) {
        if (move) this.make(pairMoves, move, budget);
        descending = gains || !move;
      } else if (!this.evolveRoutes(budget)) {
        descending = false;
        if (solution.instance.hasOptional || solution.instance.hasReloads) {
          prune(solution, budget);
          waiting.orders = solution.unserved();
        }
        if (waiting.orders.length > 0) waiting.exchange(neighbourRoutes, budget);
      }
      if (incumbent.update()) stalled = -1;
    }
  }

  /** Aspiration: a tabu move is made all the same if it gives the best plan so far. */
  private aspires(added: number): boolean {
    const { profit, served, vehicles, cost, instance } = this.solution;
    return (
      compareScores(
        { profit, served, vehicles, cost: cost + added + SLACK },
        this.incumbent.score,
        instance.problem.objective,
      ) < 0
    );
  }

  private make(pairMoves: PairMoves, move: Move, budget: Budget): void {
    const { settings, random } = this.context;
    const from = this.solution.vehicleOf[move.order];
    if (!pairMoves.make(move)) return;
    this.tabuUntil.set(
      this.keyOf(move.order, from),
      this.moves + settings.tabuTenure + random.below(settings.tabuTenure) + 1,
    );
    this.waiting.offer(from, budget);
  }

  /** Step 6, for the routes that the GA has not had yet. Whether any became cheaper. */
  private evolveRoutes(budget: Budget): boolean {
    const { solution, evolved } = this;
    const costBefore = solution.cost;
    solution.routes.forEach((route, vehicle) => {
      if (evolved.has(route.hash) || this.spentOnGa > GA_SHARE * budget.iterations) return;
      const began = budget.iterations;
      evolved.add(route.hash);
      solution.assign(vehicle, evolveRoute(this.context, route.kind, [route.stops()], budget));
      solution.commit();
      evolved.add(solution.routes[vehicle].hash);
      this.spentOnGa += budget.iterations - began;
    });
    return difference(solution.cost, costBefore) < 0;
  }

  private keyOf(order: number, vehicle: number): number {
    return order * this.solution.routes.length + vehicle;
  }
}
