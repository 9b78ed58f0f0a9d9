import { randomUUID } from 'node:crypto';
import * as z from 'zod';
import type { Format } from '../../shared/formats/catalog.ts';
import { InputError } from '../../shared/model/errors.ts';
import { summarySchema } from '../../shared/model/plan.ts';
import { type Message, type Signer, signerFor } from '../aws/signer.ts';
import { type Answer, jsonOf, ServiceError, send } from './http.ts';

// Only what the command reads, so that a later service may say more.
const createdSchema = z.object({ id: z.string() });
const uploadSchema = z.object({ id: z.string(), url: z.url() });
const jobSchema = z.object({
  status: z.string(),
  summary: summarySchema.pick({ served: true, unserved: true, vehicles: true, cost: true }).nullish(),
  progress: z.object({ round: z.number(), kind: z.string(), spent: z.number(), time: z.number().optional() }).nullish(),
  error: z
    .object({
      kind: z.string().optional(),
      detail: z.string().optional(),
      errors: z.array(z.object({ where: z.string(), message: z.string() })).optional(),
    })
    .nullish(),
});

export type RemoteJob = z.infer<typeof jobSchema>;

/** A wrong address should fail within seconds; once a job is running, an outage of a minute must not lose it. */
const RETRIES = { beforeTheJob: 3, duringTheJob: 11 };

const BYTES = { 'content-type': 'application/octet-stream' };

export class ServiceClient {
  readonly #base: string;
  readonly #sign: Signer;
  #retries = RETRIES.beforeTheJob;

  static async connect(address: string): Promise<ServiceClient> {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.search || url.username || url.password) {
      throw InputError.at('--api', 'Write the plain address of the service, like http://127.0.0.1:3000.');
    }
    return new ServiceClient(url.origin + url.pathname.replace(/\/+$/, ''), await signerFor(url));
  }

  private constructor(base: string, sign: Signer) {
    this.#base = base;
    this.#sign = sign;
  }

  /** Gives the upload's id. */
  async upload(body: Uint8Array): Promise<string> {
    const { id, url } = this.#read(uploadSchema, await this.#call('POST', '/uploads'));
    await send({ method: 'PUT', url: new URL(url), headers: {}, body }, this.#retries);
    return id;
  }

  /** Gives the job's id. The key makes a retry start no second job. */
  async start(query: Record<string, string>, body?: Uint8Array): Promise<string> {
    // Not URLSearchParams: its + for a space is not what AWS signs.
    const search = Object.entries(query).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
    const headers = { 'idempotency-key': randomUUID(), ...(body && BYTES) };
    const { id } = this.#read(createdSchema, await this.#call('POST', `/jobs?${search.join('&')}`, headers, body));
    this.#retries = RETRIES.duringTheJob;
    return id;
  }

  async job(id: string): Promise<RemoteJob> {
    return this.#read(jobSchema, await this.#call('GET', pathOf(id)));
  }

  async cancel(id: string): Promise<void> {
    await this.#call('POST', `${pathOf(id)}/cancel`).catch((error) => {
      const hasEnded = error instanceof ServiceError && error.status === 409;
      if (!hasEnded) throw error;
    });
  }

  plan(id: string, format: Format): Promise<Uint8Array> {
    return this.#download(`${pathOf(id)}/plan?format=${format}`);
  }

  /** As it is planned: with the service's places for its addresses, and matrices for its roads. */
  problem(id: string): Promise<Uint8Array> {
    return this.#download(`${pathOf(id)}/problem`);
  }

  async #download(path: string): Promise<Uint8Array> {
    const { bytes, location } = await this.#call('GET', path);
    if (!location) return bytes;
    return (await send({ method: 'GET', url: new URL(location, this.#base), headers: {} }, this.#retries)).bytes;
  }

  #call(method: Message['method'], path: string, headers = {}, body?: Uint8Array): Promise<Answer> {
    return send({ method, url: new URL(this.#base + path), headers, body }, this.#retries, this.#sign);
  }

  #read<Value>(schema: z.ZodType<Value>, { bytes }: Answer): Value {
    const { data } = schema.safeParse(jsonOf(bytes));
    if (!data) throw new ServiceError(`${this.#base} does not answer as a Tandem service does. Check --api.`);
    return data;
  }
}

const pathOf = (id: string): string => `/jobs/${encodeURIComponent(id)}`;
