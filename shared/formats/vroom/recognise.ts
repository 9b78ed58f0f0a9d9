import { isObject } from '../../model/values.ts';

/** A VROOM request has some key that problem JSON lacks. Beside `jobs` or `shipments`, `orders` may be a stray key of it. */
export function isVroomRequest(value: unknown): boolean {
  if (!isObject(value)) return false;
  if ('orders' in value)
    return !('locations' in value) && (Array.isArray(value.jobs) || Array.isArray(value.shipments));
  return ['jobs', 'shipments', 'matrices', 'matrix'].some((key) => key in value);
}
