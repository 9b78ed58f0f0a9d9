import { InputError } from '../../model/errors.ts';
import { RoadServiceError } from '../../travel/road/service.ts';

/** The last is vroom-express's own. */
export const VROOM_CODES = { internal: 1, input: 2, routing: 3, tooLarge: 4 };

export const vroomCodeOf = (error: unknown): number =>
  VROOM_CODES[error instanceof InputError ? 'input' : error instanceof RoadServiceError ? 'routing' : 'internal'];

/** A failure as VROOM reports it. */
export function writeVroomError(error: unknown): string {
  return `${JSON.stringify({ code: vroomCodeOf(error), error: error instanceof Error ? error.message : String(error) })}\n`;
}
