import type { Instance } from '../instance.ts';
import { isPickup } from '../nodes.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import { Stowage } from '../stowage.ts';
import { firstLegOf, lastLegOf, tripEnd } from '../trips.ts';
import type { Rule, Tracker } from './rule.ts';

const HARMLESS = -1;

/** The goods that have a foe, numbered. */
interface Catalogue {
  /** By order. */
  goods: Int32Array;
  foes: Set<number>[];
}

const catalogues = new WeakMap<Instance, Catalogue>();

export const incompatibleGoods: Rule = {
  name: 'incompatibleGoods',
  appliesTo: (instance) => catalogueOf(instance).goods.some((goods) => goods !== HARMLESS),
  track: (route) => new Goods(route),
};

function catalogueOf(instance: Instance): Catalogue {
  const known = catalogues.get(instance);
  if (known) return known;
  const { problem, orders } = instance;
  const numbers = new Map([...new Set(problem.incompatible.flat())].map((name, number) => [name, number]));
  const numberOf = (name = ''): number => numbers.get(name) ?? HARMLESS;
  const foes = [...numbers].map(() => new Set<number>());
  for (const [one, other] of problem.incompatible.map((pair) => pair.map(numberOf))) {
    foes[one].add(other);
    foes[other].add(one);
  }
  const catalogue = { foes, goods: Int32Array.from(orders, ({ goods }) => numberOf(goods)) };
  catalogues.set(instance, catalogue);
  return catalogue;
}

/** From leaving one position to reaching another, some of these goods are on board all the time. */
interface Spell {
  goods: number;
  on: number;
  off: number;
}

class Goods implements Tracker {
  private readonly route: Route;
  private readonly catalogue: Catalogue;
  private readonly stowage: Stowage;
  private spells: Spell[] = [];

  constructor(route: Route) {
    this.route = route;
    this.catalogue = catalogueOf(route.instance);
    this.stowage = new Stowage(route);
  }

  update(): boolean {
    const { stowage, catalogue } = this;
    stowage.layOut();
    this.spells = [];
    for (let load = 0; load < stowage.count; load++) {
      const goods = catalogue.goods[stowage.order[load]];
      const on = stowage.on[load];
      const off = stowage.off[load];
      if (goods === HARMLESS) continue;
      if (!this.isClear(goods, on, off - 1)) return false;
      const spell = this.spells.findLast((other) => other.goods === goods && other.on < off && on < other.off);
      if (spell) {
        spell.on = Math.min(spell.on, on);
        spell.off = Math.max(spell.off, off);
      } else this.spells.push({ goods, on, off });
    }
    return true;
  }

  /** Without reloads, all the loads that have no pickup meet at the start. */
  admits({ order, first }: Placement): boolean {
    const { used, kind } = this.route;
    const goods = this.catalogue.goods[order];
    const isPreloaded = !isPickup(first) && !kind.spec.reloads;
    return goods === HARMLESS || !used || !isPreloaded || this.isClear(goods, 0, 0);
  }

  allows(placement: Placement): boolean {
    const { route } = this;
    const { order, deliveryAfter } = placement;
    const goods = this.catalogue.goods[order];
    if (goods === HARMLESS || !route.used) return true;
    const lastLeg = route.instance.orders[order].returnLoad ? tripEnd(route, deliveryAfter) - 1 : lastLegOf(placement);
    return this.isClear(goods, firstLegOf(placement), lastLeg);
  }

  private isClear(goods: number, firstLeg: number, lastLeg: number): boolean {
    const foes = this.catalogue.foes[goods];
    for (const spell of this.spells)
      if (spell.on <= lastLeg && firstLeg < spell.off && foes.has(spell.goods)) return false;
    return true;
  }
}
