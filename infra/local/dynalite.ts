import type { Server } from 'node:http';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { ignoring } from '../../functions/runtime/errors.ts';
import { awsRequest, type HttpReply, type HttpRequest, listen, outputOf } from './http.ts';
import { REGION, type Template } from './template.ts';

const dynalite: (options: object) => Server = createRequire(import.meta.url)('dynalite');

/** The emulator wants to see a signature, and does not check it. */
const SIGNED = {
  authorization: `AWS4-HMAC-SHA256 Credential=local/20000101/${REGION}/dynamodb/aws4_request, SignedHeaders=host, Signature=0`,
  'x-amz-date': '20000101T000000Z',
};

export interface Dynalite {
  forward(request: HttpRequest): Promise<HttpReply>;
  close(): Promise<void>;
}

export async function startDynalite(template: Template, directory: string): Promise<Dynalite> {
  const { url, close } = await listen(dynalite({ path: directory, createTableMs: 0 }));
  const forward = async ({ headers, body }: HttpRequest): Promise<HttpReply> => {
    const type = { 'content-type': 'application/x-amz-json-1.0' };
    const response = await fetch(url, {
      method: 'POST',
      headers: { ...SIGNED, ...type, 'x-amz-target': String(headers['x-amz-target']) },
      body: body.toString(),
    });
    return { status: response.status, headers: type, body: await response.text() };
  };
  const call = async (action: string, input: object): Promise<{ Table?: { TableStatus: string } }> =>
    outputOf(await forward(awsRequest(`DynamoDB_20120810.${action}`, input)));

  for (const table of template.all<object>('AWS::DynamoDB::Table')) {
    const TableName = table.name;
    await call('CreateTable', { ...table, TableName }).catch(ignoring('ResourceInUseException'));
    while ((await call('DescribeTable', { TableName })).Table?.TableStatus !== 'ACTIVE') await sleep(10);
  }

  // The emulator throws where nobody can catch it if its database closes under a request.
  const underWay = new Set<Promise<unknown>>();
  let isClosing = false;
  return {
    forward(request) {
      if (isClosing) return Promise.reject(new Error('The local stack has stopped.'));
      const reply = forward(request).finally(() => underWay.delete(reply));
      underWay.add(reply);
      return reply;
    },
    async close() {
      isClosing = true;
      await Promise.allSettled(underWay);
      await close();
    },
  };
}
