import type { Purchase } from '../road/amazon-location.ts';
import type { JobRecord } from './record.ts';

/** List prices in us-east-1, in dollars, without the free tier. */
const PRICES = { gbSecond: 0.0000133334, invocation: 0.0000002, transition: 0.000025, put: 0.000005, get: 0.0000004 };

/** Likewise. An address costs more because the plan stores its place. */
const LOCATION_PRICES = { leg: 0.0005, scooterLeg: 0.0015, address: 0.004 };

export function locationUsd({ legs, travelMode, addresses = 0 }: Purchase): number {
  const { leg, scooterLeg, address } = LOCATION_PRICES;
  return legs * (travelMode === 'Scooter' ? scooterLeg : leg) + addresses * address;
}

/** What a job costs. docs/operating.md shows the arithmetic, and what it leaves out. */
export function estimatedUsd(
  job: Pick<JobRecord, 'round' | 'parts' | 'lambdaSeconds' | 'locationUsd'>,
  memoryMb: number,
): number {
  const { round: rounds, parts, lambdaSeconds } = job;
  return (
    (job.locationUsd ?? 0) +
    lambdaSeconds * (memoryMb / 1024) * PRICES.gbSecond +
    (2 + 2 * rounds + parts) * PRICES.invocation +
    (5 + 4 * rounds + parts) * PRICES.transition +
    (rounds + 2 * parts) * PRICES.put +
    (2 * rounds + 2 * parts) * PRICES.get
  );
}
