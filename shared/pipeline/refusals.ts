import { firstFurtherRule } from '../methods/rules-in-use.ts';
import { InputError } from '../model/errors.ts';
import type { Job } from './job.ts';

/** For a `Method` that cannot honour a rule: `what` completes "The method … cannot". */
export function refusal({ method }: Job, where: string, what: string): InputError {
  return InputError.at(where, `The method ${method} cannot ${what}. Use the method auto, which can.`);
}

export function refuseFurtherRules(job: Job): void {
  const rule = job.method === 'auto' || job.method === 'hybrid' ? undefined : firstFurtherRule(job.instance);
  if (rule) throw refusal(job, rule.where, `honour ${rule.name}`);
}

/** Options that belong to another method than the job's would otherwise be ignored. */
export function refuseForeignOptions(job: Job): void {
  if (job.tradeOff && job.method !== 'auto') throw refusal(job, 'tradeOff', 'search each fleet size');
  const foreign = Object.keys(job.parameters).find((method) => method !== job.method);
  if (foreign === undefined) return;
  throw InputError.at(
    `parameters.${foreign}`,
    `These are for the method ${foreign}, but the method is ${job.method}. Choose ${foreign}, or leave them out.`,
  );
}
