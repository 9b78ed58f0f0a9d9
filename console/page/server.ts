import type { Fault } from '../../shared/model/errors.ts';
import type { Refusal } from '../protocol.ts';

export class Refused extends Error {
  readonly faults: Fault[];
  /** Absent where no answer came. */
  readonly status: number | undefined;

  constructor(faults: Fault[], status?: number) {
    super(faults[0]?.message);
    this.faults = faults;
    this.status = status;
  }
}

const NO_ANSWER =
  'Tandem does not answer. Is "tandem serve" still running? Your days are safe: start it again, and go on.';

/** Throws `Refused`. */
export async function request(method: 'GET' | 'POST' | 'DELETE', path: string, body?: object): Promise<Response> {
  const content = body instanceof FormData ? body : body && JSON.stringify(body);
  const response = await fetch(`/api${path}`, { method, body: content }).catch(() => undefined);
  if (!response) throw new Refused([{ where: '', message: NO_ANSWER }]);
  if (response.ok) return response;
  const { errors, error }: Partial<Refusal> & { error?: string } = await response.json().catch(() => ({}));
  throw new Refused(
    errors ?? [{ where: '', message: error ?? `Tandem answered ${response.status}.` }],
    response.status,
  );
}

export async function ask<Value>(...[method, path, body]: Parameters<typeof request>): Promise<Value> {
  return (await request(method, path, body)).json();
}
