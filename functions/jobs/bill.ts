// What a job buys from Amazon Location: held to the day's cap, and added to its usage and to the metric.
import { counted } from '../../shared/model/wording.ts';
import { RoadServiceError } from '../../shared/travel/road/index.ts';
import type { Buyer } from '../road/amazon-location.ts';
import { logger, measure } from '../runtime/observe.ts';
import { recordPurchase } from '../store/jobs.ts';
import { countLegs, legsBoughtOn } from '../store/legs.ts';
import { locationUsd } from './price.ts';

const today = (): string => new Date().toISOString().slice(0, 10);

/** Refuses a job before it buys a part of what it cannot have whole. */
export async function approveLegs(legs: number, cap: number): Promise<void> {
  if (legs > 0 && legs + (await legsBoughtOn(today())) > cap) throw overCap(legs, cap);
}

export function buyerFor(jobId: string, cap: number): Buyer {
  return async (purchase, ask) => {
    const { legs } = purchase;
    const day = today();
    // Counted first, so that neither a crash nor other jobs at the same moment can pass the cap.
    if (legs > 0 && !(await countLegs(day, legs, cap))) throw overCap(legs, cap);
    const [answer] = await Promise.allSettled([ask()]);
    // A request that got no answer may still have been billed. One that got an error was not.
    if (answer.status === 'rejected' && answer.reason?.$metadata?.httpStatusCode >= 400) {
      if (legs > 0) await countLegs(day, -legs).catch(unrecorded);
    } else {
      if (legs > 0) measure('LegsBilled', legs);
      await recordPurchase(jobId, legs, locationUsd(purchase)).catch(unrecorded);
    }
    if (answer.status === 'rejected') throw answer.reason;
    return answer.value;
  };
}

/** An answer that is paid for must not be lost over its bookkeeping. */
const unrecorded = (error: unknown): void => logger.error('A purchase was not recorded.', { error });

function overCap(legs: number, cap: number): RoadServiceError {
  return new RoadServiceError(
    `The job needs ${counted(legs, 'more leg')} from Amazon Location, which would pass this service's cap of ` +
      `${counted(cap, 'leg')} a day. Submit it again after midnight UTC, or raise roads.maxCellsPerDay.`,
    false,
  );
}
