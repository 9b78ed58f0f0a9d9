import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';
import { Hono } from 'hono';
import { Days } from '../days/index.ts';
import type { Means } from '../searchers.ts';
import { daysApi } from './days-api.ts';
import { guard, strictHeaders } from './guards.ts';
import { vroomExpress } from './vroom-express.ts';

export interface Serving extends Means {
  host: string;
  port: number;
  /** The folder for the days. */
  data: string;
  token?: string;
  log(message: string): void;
}

/** In dist/console/, where the build puts them. */
const PAGE_FILES = {
  '/': ['index.html', 'text/html'],
  '/page.js': ['page.js', 'text/javascript'],
  '/page.css': ['page.css', 'text/css'],
};

export async function startServer(serving: Serving): Promise<{ port: number; close(): Promise<void> }> {
  const { host, port, data, token, log } = serving;
  const days = new Days(data, serving);
  const app = new Hono();
  app.use(strictHeaders, guard(token), async (c, next) => {
    await next();
    c.header('Cache-Control', 'no-store');
  });
  for (const [path, [name, mediaType]] of Object.entries(PAGE_FILES)) {
    const text = (): Promise<string> => readFile(new URL(`console/${name}`, import.meta.url), 'utf8');
    app.get(path, async (c) => c.body(await text(), 200, { 'Content-Type': `${mediaType}; charset=utf-8` }));
  }
  app.route('/', vroomExpress(serving, log));
  app.route('/api', daysApi(days, serving, log));

  // The road services' clients count on Node's own Request and Response.
  const server = createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false }) as Server;
  await once(server.listen(port, host), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      server.close();
      server.closeAllConnections();
      await days.close();
    },
  };
}
