// The protocol of vroom-express: POST / and GET /health, with its statuses and error bodies.
import { availableParallelism } from 'node:os';
import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import pLimit from 'p-limit';
import { readProblem } from '../../shared/formats/index.ts';
import { parseJson } from '../../shared/formats/json.ts';
import { decodeText } from '../../shared/formats/text.ts';
import { VROOM_CODES, vroomCodeOf } from '../../shared/formats/vroom/error.ts';
import { InputError } from '../../shared/model/errors.ts';
import { LIMITS } from '../../shared/model/limits.ts';
import { withinLimit } from '../../shared/model/options.ts';
import { isObject } from '../../shared/model/values.ts';
import { counted } from '../../shared/model/wording.ts';
import { writePlan } from '../../shared/output/index.ts';
import { drawRoutes } from '../../shared/travel/drawing.ts';
import { asksForShapes } from '../../shared/travel/road/index.ts';
import type { Means } from '../searchers.ts';

/** Room for both matrices of 2,000 places. */
const LARGEST_BODY = 64 * 2 ** 20;
const WAITING_PER_CORE = 8;
const RETRY_SECONDS = 5;
/** Proxies refuse long headers. */
const LONGEST_WARNINGS = 500;

class TooLarge extends Error {}

export function vroomExpress(means: Means, log: (message: string) => void, cores = availableParallelism()): Hono {
  const inTurn = pLimit(cores);
  let admitted = 0;
  const refuse = (c: Context, error: unknown): Response => {
    const code = error instanceof TooLarge ? VROOM_CODES.tooLarge : vroomCodeOf(error);
    const status = code === VROOM_CODES.tooLarge ? 413 : code === VROOM_CODES.input ? 400 : 500;
    const message = error instanceof Error ? error.message : String(error);
    if (status === 500 && !c.req.raw.signal.aborted) log(`error: ${message}`);
    return c.json({ code, error: message }, status);
  };

  const app = new Hono();
  app.get('/health', (c) => c.body(null, 200));
  app.post(
    '/',
    // Before the body is read, so that the queue bounds the memory too.
    async (c, next) => {
      if (admitted >= cores * (1 + WAITING_PER_CORE))
        return c.json({ code: VROOM_CODES.internal, error: 'The server is busy. Try again soon.' }, 503, {
          'Retry-After': String(RETRY_SECONDS),
        });
      admitted++;
      return next().finally(() => admitted--);
    },
    bodyLimit({
      maxSize: LARGEST_BODY,
      onError: (c) => refuse(c, new TooLarge(`The request is larger than the limit of ${LARGEST_BODY / 2 ** 20} MiB.`)),
    }),
    async (c) => {
      const { signal } = c.req.raw;
      const bytes = new Uint8Array(await c.req.arrayBuffer());
      const turn = inTurn(() => answer(bytes, means, signal));
      // A client that hangs up gives up its place in the queue at once.
      const hungUp = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
      const { text, warnings } = await Promise.race([turn, hungUp]);
      for (const warning of warnings) log(`warning: ${warning}`);
      if (warnings.length > 0)
        c.header(
          'Tandem-Warnings',
          encodeURIComponent(Buffer.from(warnings.join('\n').slice(0, LONGEST_WARNINGS)).toString()),
        );
      return c.body(text, 200, { 'Content-Type': 'application/json; charset=utf-8' });
    },
  );
  app.onError((error, c) => refuse(c, error));
  return app;
}

async function answer(
  bytes: Uint8Array,
  { geography, searcher }: Means,
  signal: AbortSignal,
): Promise<{ text: string; warnings: string[] }> {
  signal.throwIfAborted();
  const file = { name: 'The request', bytes };
  refuseOutright(parseJson(decodeText(file), file.name));
  const reading = await readProblem(file);
  const isLeftToService = searcher.isRemote && !geography.hasSources;
  const grounded = isLeftToService
    ? undefined
    : await geography.ground(reading.problem, { plan: reading.from, signal });
  const { problem = reading.problem, warnings = [] } = grounded ?? {};
  const options = { ...withinLimit({}, reading), ...(!searcher.isRemote && { workers: 1 }) };
  const found = await searcher.search(
    { problem, options, warnings: [...reading.warnings, ...warnings], from: reading.from },
    { signal },
  );
  signal.throwIfAborted();
  const plan =
    grounded && asksForShapes(problem) ? await drawRoutes(grounded.located, found.plan, grounded.sources) : found.plan;
  return {
    text: String(await writePlan('vroom', { problem: { ...problem, ...found.ground }, plan })),
    warnings: plan.warnings,
  };
}

function refuseOutright(request: unknown): void {
  if (!isObject(request) || !('vehicles' in request) || !('jobs' in request || 'shipments' in request))
    throw InputError.at('', 'The request must be a JSON object with vehicles, and jobs or shipments.');
  const sizeOf = (...lists: unknown[]): number =>
    lists.reduce((sum: number, list) => sum + (Array.isArray(list) ? list.length : 0), 0);
  const sizes = [
    [sizeOf(request.jobs, request.shipments), LIMITS.orders, 'jobs and shipments'],
    [sizeOf(request.vehicles), LIMITS.vehicles, 'vehicles'],
  ] as const;
  for (const [size, limit, what] of sizes)
    if (size > limit) throw new TooLarge(`There are ${counted(size, what, what)}; the limit is ${limit}.`);
}
