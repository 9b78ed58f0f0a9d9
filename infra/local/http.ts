import { once } from 'node:events';
import {
  createServer,
  type IncomingHttpHeaders,
  type OutgoingHttpHeaders,
  type RequestListener,
  type Server,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { isForLoopback, isFromOtherSite } from '../../shared/http/own-site.ts';

export interface HttpRequest {
  method: string;
  /** The path and the query, as they were sent. */
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export interface HttpReply {
  status: number;
  headers?: OutgoingHttpHeaders;
  body?: string | Uint8Array;
}

export interface Listening {
  url: string;
  close(): Promise<void>;
}

/** On a free port, on loopback only, and not for web pages. */
export async function listen(server: Server): Promise<Listening> {
  refuseOtherSites(server);
  // A function that is busy solving, or any client on a busy machine, would find its connection closed under it.
  Object.assign(server, { keepAliveTimeout: 0, headersTimeout: 0, requestTimeout: 0 });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

/** Stands before the server's own listeners, so that an emulator's server is guarded too. */
function refuseOtherSites(server: Server): void {
  const listeners = server.listeners('request') as RequestListener[];
  server.removeAllListeners('request').on('request', (request, response) => {
    const { host, origin } = request.headers;
    if (isForLoopback(host) && !isFromOtherSite(origin, host)) {
      for (const listener of listeners) listener(request, response);
      return;
    }
    const message =
      'The local stack answers only requests for 127.0.0.1 or localhost, and none from a page of another site.';
    const { status, headers, body } = jsonReply(403, { message });
    response.writeHead(status, headers).end(body);
  });
}

export function serve(answer: (request: HttpRequest) => Promise<HttpReply>): Promise<Listening> {
  return listen(
    createServer(async (request, response) => {
      const { method = 'GET', url = '/', headers } = request;
      try {
        const reply = await answer({ method, url, headers, body: await buffer(request) });
        response.writeHead(reply.status, reply.headers).end(reply.body);
      } catch (error) {
        if (!response.headersSent) response.writeHead(500);
        response.end(String(error));
      }
    }),
  );
}

export function jsonReply(status: number, value: unknown, headers: OutgoingHttpHeaders = {}): HttpReply {
  return { status, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(value ?? null) };
}

/** A request in the JSON protocol of SQS and DynamoDB. */
export function awsRequest(target: string, input: object): HttpRequest {
  const headers = { 'content-type': 'application/x-amz-json-1.0', 'x-amz-target': target };
  return { method: 'POST', url: '/', headers, body: Buffer.from(JSON.stringify(input)) };
}

/** An error with the name that AWS, or Lambda, would give it. */
export function namedError(name: string, message: string): Error {
  return Object.assign(new Error(message), { name });
}

export function outputOf<Output>({ status, body = '' }: HttpReply): Output {
  const output = JSON.parse(Buffer.from(body).toString() || '{}');
  if (status !== 200) throw namedError(String(output.__type).replace(/.*#/, ''), output.message);
  return output;
}
