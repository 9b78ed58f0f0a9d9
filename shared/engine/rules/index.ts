import { balance } from './balance.ts';
import { breaks } from './breaks.ts';
import { capacity } from './capacity.ts';
import { closedLegs } from './closed-legs.ts';
import { duration } from './duration.ts';
import { eligibility } from './eligibility.ts';
import { incompatibleGoods } from './goods.ts';
import { lastInFirstOut } from './last-in-first-out.ts';
import { lateness } from './lateness.ts';
import { linked } from './linked.ts';
import { maxDistance, maxTravelTime } from './max-driving.ts';
import { maxStops } from './max-stops.ts';
import { paidService } from './paid-service.ts';
import { promised } from './promised.ts';
import { reloads } from './reloads.ts';
import { rests } from './rests.ts';
import { rideTime } from './ride-time.ts';
import type { Rule } from './rule.ts';
import { setup } from './setup.ts';
import { severalWindows } from './several-windows.ts';
import { traffic } from './traffic.ts';

/** In the order in which they run: those that narrow a route's times come before those that read them. */
export const RULES: Rule[] = [
  eligibility,
  promised,
  paidService,
  maxStops,
  linked,
  reloads,
  capacity,
  incompatibleGoods,
  lastInFirstOut,
  closedLegs,
  maxDistance,
  maxTravelTime,
  setup,
  traffic,
  rests,
  severalWindows,
  breaks,
  lateness,
  duration,
  balance,
  rideTime,
];
