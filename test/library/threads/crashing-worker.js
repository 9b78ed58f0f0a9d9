// The built worker, but it dies at the calls that the problem's `meta` names: { name, round, part, once }.
import { mkdirSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';

let crash;

function isFatal({ name, args: [subject], assignment }) {
  crash ??= assignment.request.problem.meta;
  const { round = subject?.round, part = subject?.index, once } = crash;
  if (name !== crash.name || round !== subject?.round || part !== subject?.index) return false;
  // Only the first to make the folder is told its path.
  return !once || mkdirSync(once, { recursive: true }) !== undefined;
}

const listen = parentPort.on.bind(parentPort);
parentPort.on = (event, answer) =>
  listen(event, (call) => {
    if (isFatal(call)) throw new Error('Out of luck');
    answer(call);
  });

await import('../../../dist/worker.js');
