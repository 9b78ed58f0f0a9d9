// Where a stack is: from the file that `cdk deploy --outputs-file` writes, or from a local stack's endpoints.json.
import * as z from 'zod';
import { isLoopback } from '../../shared/http/own-site.ts';
import { InputError } from '../../shared/model/errors.ts';
import { listed, printable, quote } from '../../shared/model/wording.ts';

export interface Outputs {
  api: string;
  bucket: string;
  /** The URL that invokes the nightly function. */
  nightly: string;
  region: string;
  /** Only a local stack has its own. */
  s3?: string;
}

const API = /^https:\/\/\w+\.execute-api\.([a-z\d-]+)\.(amazonaws\.com(?:\.cn)?)\/?$/;

const loopback = z.string().refine((url) => URL.canParse(url) && isLoopback(new URL(url).hostname));
const localSchema = z.object({ api: loopback, s3: loopback, nightly: loopback, bucket: z.string() });
const deployedSchema = z.object({ Api: z.string(), Bucket: z.string(), Nightly: z.string() });

export function outputsIn(content: unknown, file: string, stack?: string): Outputs {
  const refuse = (message: string): InputError => InputError.at(printable(file), message);
  const local = localSchema.safeParse(content).data;
  if (local && stack === undefined) return { ...local, region: 'us-east-1' };

  const found = Object.entries(Object(content)).flatMap(([name, outputs]) => {
    const { data } = deployedSchema.safeParse(outputs);
    return data && name === (stack ?? name) ? { name, ...data } : [];
  });
  if (found.length === 0) {
    const named = stack === undefined ? '' : ` ${quote(stack)}`;
    throw refuse(
      `This has no stack${named} with the outputs Api, Bucket and Nightly. Give the file that "cdk deploy ` +
        '--outputs-file" writes, or the endpoints.json of a local stack.',
    );
  }
  if (found.length > 1) {
    throw refuse(`This has the stacks ${listed(found.map(({ name }) => quote(name)))}. Choose one with --stack NAME.`);
  }
  const [{ Api, Bucket, Nightly }] = found;
  const [, region, domain] = API.exec(Api) ?? [];
  if (!region) throw refuse(`The output Api is ${quote(Api)}. Give API Gateway's own address, api.apiEndpoint.`);
  const nightly = `https://lambda.${region}.${domain}/2015-03-31/functions/${encodeURIComponent(Nightly)}/invocations`;
  return { api: Api, bucket: Bucket, nightly, region };
}
