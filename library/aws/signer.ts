import { Sha256 } from '@smithy/core/checksum';
import { SignatureV4 } from '@smithy/signature-v4';
import { isLoopback } from '../../shared/http/own-site.ts';
import { InputError } from '../../shared/model/errors.ts';
import { configuredCredentials, configuredRegion, noCredentials, noRegion } from './identity.ts';

export interface Message {
  method: 'GET' | 'POST' | 'PUT';
  url: URL;
  headers: Record<string, string>;
  body?: Uint8Array;
}

/** Gives the headers to send. */
export type Signer = (message: Message) => Promise<Record<string, string>>;

const GATEWAY_REGION = /\.execute-api\.([a-z\d-]+)\.amazonaws\.com(\.cn)?$/;

/** Signs for API Gateway. A service on this machine takes any region, and needs no signature at all. */
export async function signerFor(api: URL): Promise<Signer> {
  const isLocal = isLoopback(api.hostname);
  if (!isLocal && api.protocol !== 'https:') {
    throw InputError.at('--api', 'Credentials are not sent in the clear. Use an https address.');
  }
  const region = GATEWAY_REGION.exec(api.hostname)?.[1] ?? (await configuredRegion()) ?? (isLocal && 'us-east-1');
  if (!region) throw noRegion('--api');
  const credentials = await configuredCredentials(region);
  if (!credentials) {
    if (isLocal) return async ({ headers }) => headers;
    throw noCredentials('--api');
  }
  const signature = new SignatureV4({ service: 'execute-api', region, credentials, sha256: Sha256 });
  return async ({ method, url, headers, body }) => {
    const { protocol, hostname, host, pathname: path, searchParams } = url;
    const query = Object.fromEntries(searchParams);
    const signed = await signature.sign({
      method,
      protocol,
      hostname,
      path,
      query,
      headers: { ...headers, host },
      body,
    });
    return signed.headers;
  };
}
