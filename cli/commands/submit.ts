import { ServiceClient } from '../../library/service/client.ts';
import { jsonOf } from '../../library/service/http.ts';
import { follow, upload } from '../../library/service/job.ts';
import { FORMAT_NAMES } from '../../shared/formats/catalog.ts';
import type { Plan } from '../../shared/model/plan.ts';
import { EXIT } from '../exit-status.ts';
import type { Flags } from '../flags.ts';
import { catchInterrupt } from '../io/interrupt.ts';
import { deliverPlan } from '../io/output.ts';
import { withProgress } from '../io/progress.ts';
import { tell, warn } from '../io/terminal.ts';
import { openInvocation } from './invocation.ts';

export async function submit(path: string, flags: Flags): Promise<number> {
  const invocation = await openInvocation({ problem: path, plan: flags.from }, flags, FORMAT_NAMES);
  const client = await ServiceClient.connect(flags.api as string);
  const { query, body } = await upload(client, invocation);

  const signal = catchInterrupt();
  const id = await client.start(query, body);
  tell(`Job ${id} is submitted.`);
  await withProgress((report) => follow(client, id, signal, report));

  const json = await client.plan(id, 'json');
  warn((jsonOf(json) as Plan | undefined)?.warnings ?? []);
  await deliverPlan(invocation.targets, (format) => (format === 'json' ? json : client.plan(id, format)));
  return EXIT.success;
}
