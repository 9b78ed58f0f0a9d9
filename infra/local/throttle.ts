import { CALL_QUOTAS } from '../../functions/runtime/quotas.ts';
import { namedError } from './http.ts';

type Action = keyof typeof CALL_QUOTAS;

interface Bucket {
  tokens: number;
  filledAt: number;
  calls: number;
  throttled: number;
}

/** Holds each Step Functions call to its token bucket, and counts them. */
export class Throttle {
  readonly buckets = new Map<string, Bucket>();

  take(action: string, now = performance.now()): void {
    if (!Object.hasOwn(CALL_QUOTAS, action)) {
      throw namedError('UnknownOperationException', `The local stack has no ${action}.`);
    }
    const { burst, perSecond } = CALL_QUOTAS[action as Action];
    const bucket = this.buckets.get(action) ?? { tokens: burst, filledAt: now, calls: 0, throttled: 0 };
    this.buckets.set(action, bucket);
    bucket.tokens = Math.min(burst, bucket.tokens + (perSecond * (now - bucket.filledAt)) / 1000);
    bucket.filledAt = now;
    bucket.calls++;
    if (bucket.tokens < 1) {
      bucket.throttled++;
      throw namedError('ThrottlingException', `${action} allows a burst of ${burst}, and ${perSecond} a second.`);
    }
    bucket.tokens--;
  }
}
