// The routes that the page calls. Files arrive as content: no request names a path or a URL.
import { readFile } from 'node:fs/promises';
import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type * as z from 'zod';
import { FORMAT_NAMES } from '../../shared/formats/catalog.ts';
import { parseJson } from '../../shared/formats/json.ts';
import { type Fault, InputError } from '../../shared/model/errors.ts';
import { LIMITS } from '../../shared/model/limits.ts';
import { parseWith } from '../../shared/model/schema-faults.ts';
import { Conflict, type Desk, type Seen } from '../days/desk.ts';
import { downloadOf } from '../days/downloads.ts';
import type { Days } from '../days/index.ts';
import type { Dropped } from '../days/uploads.ts';
import { backdropOf } from '../days/view.ts';
import { changeSchema, moveSchema, type Refusal } from '../protocol.ts';
import type { Means } from '../searchers.ts';
import { faultsInPagesWords } from '../wording.ts';

/** The build puts every bundle in dist/, beside instances/. */
const EXAMPLE = new URL('../instances/city-day/', import.meta.url);
const EXAMPLE_FILES = ['orders.csv', 'fleet.csv', 'options.json'];
const LARGEST_CHANGE = 4 * 2 ** 20;

export function daysApi(days: Days, means: Means, log: (message: string) => void): Hono {
  const deskOf = async (c: Context): Promise<Desk> => {
    const desk = await days.desk(c.req.param('id') ?? '');
    if (!desk) throw new HTTPException(404, { message: 'There is no such day. It may have been deleted.' });
    return desk;
  };
  const [forFiles, forChanges] = [LIMITS.bytes, LARGEST_CHANGE].map((maxSize) =>
    bodyLimit({
      maxSize,
      onError: (c) => refuse(c, 413, `This is larger than the limit of ${maxSize / 2 ** 20} MiB.`),
    }),
  );

  const api = new Hono();
  api.get('/days', async (c) => c.json(await days.list()));
  api.post('/days', forFiles, async (c) => c.json(await days.create(await droppedIn(c))));
  api.post('/example', async (c) => {
    const files = EXAMPLE_FILES.map(async (name) => ({ name, bytes: await readFile(new URL(name, EXAMPLE)) }));
    return c.json(await days.create(await Promise.all(files), true));
  });
  api.get('/days/:id', async (c) => c.json({ day: await (await deskOf(c)).view(seenIn(c)) }));
  api.delete('/days/:id', async (c) => {
    await days.remove(c.req.param('id'));
    return c.json(await days.list());
  });
  api.post('/days/:id/files', forFiles, async (c) =>
    c.json(await (await deskOf(c)).drop(await droppedIn(c), seenIn(c))),
  );
  api.post('/days/:id/changes', forChanges, async (c) =>
    c.json(await (await deskOf(c)).change(await bodyOf(c, changeSchema), seenIn(c))),
  );
  api.post('/days/:id/trials', forChanges, async (c) =>
    c.json(await (await deskOf(c)).tryMove(await bodyOf(c, moveSchema))),
  );
  api.post('/days/:id/stop', async (c) => {
    const desk = await deskOf(c);
    await desk.stop();
    return c.json({ day: await desk.view(seenIn(c)) });
  });
  api.get('/days/:id/backdrop', async (c) =>
    c.json((await (await deskOf(c)).read((day) => backdropOf(day, means))) ?? null),
  );
  api.get('/days/:id/downloads/:what', async (c) => {
    const what = [...FORMAT_NAMES, 'problem' as const].find((name) => name === c.req.param('what'));
    if (!what) return refuse(c, 404, 'There is no such format.');
    const { name, mediaType, content } = await (await deskOf(c)).read((day) => downloadOf(day, what, means));
    const headers = {
      'Content-Type': mediaType,
      'Content-Disposition': `attachment; filename*=UTF-8''${encodeURIComponent(name)}`,
    };
    return new Response(content as BodyInit, { headers });
  });
  api.onError((error, c) => {
    if (error instanceof InputError) return refuse(c, 400, ...faultsInPagesWords(error.faults));
    if (error instanceof Conflict) return refuse(c, 409, error.message);
    if (error instanceof HTTPException) return refuse(c, error.status, error.message);
    log(`error: ${error.stack}`);
    return refuse(c, 500, error.message);
  });
  return api;
}

function refuse(c: Context, status: ContentfulStatusCode, ...faults: (Fault | string)[]): Response {
  const errors = faults.map((fault) => (typeof fault === 'string' ? { where: '', message: fault } : fault));
  return c.json({ errors } satisfies Refusal, status);
}

function seenIn(c: Context): Seen {
  const { stamp, drawing } = c.req.query();
  return { stamp: stamp === undefined ? undefined : Number(stamp), drawingKey: drawing };
}

async function bodyOf<Value>(c: Context, schema: z.ZodType<Value>): Promise<Value> {
  return parseWith(schema, parseJson(await c.req.text(), 'The request'));
}

/** Each part's name is the file's role, if the page knows it. */
async function droppedIn(c: Context): Promise<Dropped[]> {
  const form = await c.req.formData().catch(() => Promise.reject(InputError.at('', 'Send the files as a form.')));
  const files = [...form].flatMap(([part, value]) => (typeof value === 'string' ? [] : [{ part, value }]));
  return Promise.all(
    files.map(
      async ({ part, value }): Promise<Dropped> => ({
        name: value.name.slice(0, LIMITS.idLength),
        bytes: new Uint8Array(await value.arrayBuffer()),
        role: part === 'orders' || part === 'fleet' ? part : undefined,
      }),
    ),
  );
}
