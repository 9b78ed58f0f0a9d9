// A stack's three ways in, with signed requests.
import {
  DeleteObjectCommand,
  GetObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { Sha256 } from '@smithy/core/checksum';
import { SignatureV4 } from '@smithy/signature-v4';
import type { Credentials } from '../../library/aws/identity.ts';
import { ServiceClient } from '../../library/service/client.ts';
import { jsonOf, send } from '../../library/service/http.ts';
import type { Outputs } from './outputs.ts';

const RETRIES = 3;

export class Service {
  readonly #outputs: Outputs;
  readonly #s3: S3Client;
  readonly #lambda: SignatureV4;

  constructor(outputs: Outputs, credentials: Credentials) {
    const { region, s3: endpoint } = outputs;
    this.#outputs = outputs;
    // An explicit defaults mode, because "auto" asks the metadata service where it is running.
    this.#s3 = new S3Client({ region, endpoint, credentials, defaultsMode: 'standard' });
    this.#lambda = new SignatureV4({ service: 'lambda', region, credentials, sha256: Sha256 });
  }

  api(): Promise<ServiceClient> {
    return ServiceClient.connect(this.#outputs.api);
  }

  async put(Key: string, Body: string): Promise<void> {
    await this.#s3.send(new PutObjectCommand({ Bucket: this.#outputs.bucket, Key, Body }));
  }

  async get(Key: string): Promise<string> {
    const { Body } = await this.#s3.send(new GetObjectCommand({ Bucket: this.#outputs.bucket, Key }));
    return (await Body?.transformToString()) ?? '';
  }

  /** The names of a small folder's files. */
  async list(Prefix: string): Promise<string[]> {
    const { Contents = [] } = await this.#s3.send(new ListObjectsV2Command({ Bucket: this.#outputs.bucket, Prefix }));
    return Contents.map(({ Key = '' }) => Key.slice(Prefix.length));
  }

  async clear(folder: string): Promise<void> {
    for (const name of await this.list(folder)) {
      await this.#s3.send(new DeleteObjectCommand({ Bucket: this.#outputs.bucket, Key: folder + name }));
    }
  }

  /** Gives the date that is planned. */
  async fireNight(site: string): Promise<string> {
    const url = new URL(this.#outputs.nightly);
    const { protocol, hostname, host, pathname: path } = url;
    const body = Buffer.from(JSON.stringify({ site }));
    const { headers } = await this.#lambda.sign({ method: 'POST', protocol, hostname, path, headers: { host }, body });
    const { bytes } = await send({ method: 'POST', url, headers, body }, RETRIES).catch((error) => {
      // The client's advice is for the API.
      throw error.status === 403 ? new Error('These credentials may not invoke the function.') : error;
    });
    // Lambda answers 200 even where the function has failed.
    const { date, errorMessage } = Object(jsonOf(bytes));
    if (typeof date !== 'string') throw new Error(`The function failed: ${errorMessage}`);
    return date;
  }
}
