// The installed command serves its page, with all that the page loads, and answers a VROOM request.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';

const server = spawn('node_modules/.bin/tandem', ['serve', '--port', '0', '--data', 'days']);
process.on('exit', () => server.kill('SIGKILL'));
const url = String(await once(server.stdout, 'data')).trim();

const page = await (await fetch(url)).text();
const assets = [...page.matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)].map(([, path]) => new URL(path, url));
assert.ok(assets.length >= 2);
for (const asset of assets) assert.equal((await fetch(asset)).status, 200, asset.href);

const body = readFileSync('node_modules/tandem-routing/instances/vroom-request.json');
const answer = await (
  await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body })
).json();
assert.equal(answer.code, 0, answer.error);
console.log(`The console serves, and planned ${answer.routes.length} routes.`);
server.kill();
