import { settings } from '../runtime/settings.ts';
import { estimatedUsd } from './price.ts';
import type { JobRecord, JobView } from './record.ts';

export function viewOf(job: JobRecord): JobView {
  const { id, status, source, createdAt, startedAt, endedAt, files, results, replanOf, progress, error } = job;
  return {
    id,
    status,
    source,
    createdAt,
    startedAt,
    endedAt,
    files,
    results,
    replanOf,
    progress,
    summary: job.summary ?? undefined,
    usage: {
      parts: job.parts,
      lostParts: job.lostParts,
      lambdaSeconds: Number(job.lambdaSeconds.toFixed(1)),
      billedLegs: job.billedLegs,
      estimatedUsd: Number(estimatedUsd(job, settings().memoryMb).toFixed(5)),
    },
    error,
  };
}
