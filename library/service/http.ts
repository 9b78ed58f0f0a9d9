// Requests to the service: retried while that may help, and with its errors turned into ours.
import pRetry from 'p-retry';
import { type Fault, InputError } from '../../shared/model/errors.ts';
import { printable } from '../../shared/model/quoting.ts';
import type { Message, Signer } from '../aws/signer.ts';

export interface Answer {
  bytes: Uint8Array;
  /** Of a redirect. */
  location: string | null;
}

/** RFC 9457 problem details, or the `message` of the gateway's own refusals. */
export interface Complaint {
  title?: string;
  detail?: string;
  message?: string;
  errors?: Fault[];
}

export class ServiceError extends Error {
  override readonly name = 'ServiceError';
  /** Absent where no answer came. */
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}

const BAD_INPUT = [400, 413, 415, 422];

/** A redirect is not followed, so that no signature ever goes to another host. */
export function send(message: Message, retries: number, sign?: Signer): Promise<Answer> {
  return pRetry(async () => attempt(message, sign ? await sign(message) : message.headers), {
    retries,
    minTimeout: 200,
    maxTimeout: 10_000,
    shouldRetry: ({ error }) => error instanceof ServiceError && isTransient(error.status),
  });
}

export function inputErrorOf(complaint: Complaint): InputError {
  return complaint.errors?.length ? new InputError(complaint.errors) : InputError.at('', wordsOf(complaint));
}

async function attempt({ method, url, body }: Message, headers: Record<string, string>): Promise<Answer> {
  const unreachable = ({ cause, message }: Error): never => {
    const reason = cause instanceof Error ? cause.message || (cause as NodeJS.ErrnoException).code : message;
    throw new ServiceError(`${url.origin} cannot be reached: ${reason}`);
  };
  const response = await fetch(url, { method, headers, body: body as BodyInit, redirect: 'manual' }).catch(unreachable);
  const bytes = new Uint8Array(await response.arrayBuffer().catch(unreachable));
  const { status } = response;
  if (status < 400) return { bytes, location: status >= 300 ? response.headers.get('location') : null };

  const complaint = (jsonOf(bytes) ?? {}) as Complaint;
  if (BAD_INPUT.includes(status) && (complaint.detail || complaint.errors)) throw inputErrorOf(complaint);
  const words = wordsOf({ title: response.statusText, ...complaint });
  const hint = status === 403 ? ' Check that your AWS credentials are current and may call execute-api:Invoke.' : '';
  throw new ServiceError(`${url.origin} answered ${status}: ${words.replace(/\.?$/, '.')}${hint}`, status);
}

export function jsonOf(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

const wordsOf = ({ detail, message, title }: Complaint): string => printable(String(detail ?? message ?? title));

const isTransient = (status: number | undefined): boolean => status === undefined || status === 429 || status >= 500;
