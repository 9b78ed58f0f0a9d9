import { request } from 'node:http';
import { describe, expect, it } from 'vitest';
import { tandem } from '../cli/tandem.ts';
import { serve } from './serving.ts';

/** Always to the server itself: only the headers name another site. `fetch` would not send them. */
function statusOf(url: string, headers = {}, method = 'GET'): Promise<number> {
  return new Promise((resolve, reject) =>
    request(url, { method, headers }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end(),
  );
}

describe('the server', () => {
  it('refuses other sites and other names, on every route', async () => {
    const { url, api } = await serve();
    for (const [method, path] of [
      ['GET', '/'],
      ['GET', '/health'],
      ['POST', '/'],
      ['GET', '/api/days'],
      ['POST', '/api/example'],
    ])
      for (const headers of [
        { origin: 'https://other.example' },
        { origin: 'null' },
        { origin: 'http://127.0.0.1:1' },
        { host: 'other.example' },
        { host: '127.0.0.1.other.example' },
      ])
        expect(await statusOf(url + path, headers, method), `${path} ${JSON.stringify(headers)}`).toBe(403);
    expect(await api('GET', '/days')).toHaveLength(0);
    expect(await statusOf(url, { origin: url })).toBe(200);
    expect((await fetch(url)).headers.get('content-security-policy')).toMatch(
      /^default-src 'none'; script-src 'self'; .*frame-ancestors 'none'$/,
    );
    expect(await statusOf(`${url}/api/days`, { 'content-length': 2 ** 28 }, 'POST')).toBe(413);

    const taken = await tandem(['serve', '--port', new URL(url).port]);
    expect([taken.status, taken.stderr]).toEqual([2, expect.stringContaining('address already in use')]);
  });

  it('does not start beyond loopback without a token', async () => {
    // The file is no folder, so this could not start even if the guard were gone.
    const { status, stderr } = await tandem(['serve', '--host', '0.0.0.0', '--data', 'package.json']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Set TANDEM_TOKEN')]);
  });

  it('with a token takes any name, but nothing without the token', async () => {
    const token = 'a-long-enough-secret';
    const { url } = await serve({ env: { TANDEM_TOKEN: token } });
    const [days, host] = [`${url}/api/days`, 'dispatch.example'];
    const entry = await fetch(`${url}/?token=${token}`, { redirect: 'manual' });
    const [cookie] = entry.headers.get('set-cookie').split(';');
    expect([entry.status, entry.headers.get('location')]).toEqual([303, '/']);
    expect(
      await Promise.all([
        statusOf(days),
        statusOf(`${days}?token=${token}x`),
        statusOf(days, { host }),
        statusOf(days, { cookie, origin: 'https://other.example' }),
        statusOf(days, { host, cookie }),
        statusOf(days, { authorization: `Bearer ${token}` }),
        statusOf(`${url}/health`),
      ]),
    ).toEqual([401, 401, 403, 403, 200, 200, 200]);
  });
});
