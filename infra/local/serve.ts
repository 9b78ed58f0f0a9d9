// npm run local -- [--data DIR] [--map FILE] [--osrm URL] [--time-zone ZONE]
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { runCommand, userPath } from './command.ts';
import { ENDPOINTS_FILE, startLocalStack } from './stack.ts';

await runCommand(async () => {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({ options: { data: text, map: text, osrm: text, 'time-zone': text } });
  const data = userPath(values.data ?? '.tandem');
  const { endpoints, stop } = await startLocalStack({
    data,
    props: {
      nightly: { timeZone: values['time-zone'] },
      map: values.map === undefined ? undefined : userPath(values.map),
      roads: values.osrm === undefined ? undefined : { service: 'osrm', url: values.osrm },
    },
    onEvent: ({ source, detail }) => {
      if (source === 'tandem') console.log(`Job ${detail.id} ${detail.status}.`);
    },
  });

  // Renamed into place, so that whoever waits for the file never reads half of it.
  const file = join(data, ENDPOINTS_FILE);
  writeFileSync(`${file}.new`, `${JSON.stringify(endpoints, null, 2)}\n`);
  renameSync(`${file}.new`, file);
  console.log(`API      ${endpoints.api}/jobs
Bucket   ${endpoints.s3}/${endpoints.bucket}/inbox/
Nightly  ${endpoints.nightly}
Log      ${join(data, 'log.jsonl')}
Ctrl-C stops the stack. Unfinished jobs go on at its next start.`);

  await new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  rmSync(file, { force: true });
  await stop();
});
