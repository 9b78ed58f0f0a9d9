import { expect, it } from 'vitest';
import { checked } from '../../../infra/smoke/day.ts';
import { outputsIn } from '../../../infra/smoke/outputs.ts';

const stack = { Api: 'https://abc.execute-api.eu-west-2.amazonaws.com', Bucket: 'files', Nightly: 'night' };

it("finds a deployed stack's region and function in the CDK's file of outputs", () => {
  expect(outputsIn({ Network: { Vpc: 'x' }, A: { ...stack, Bucket: 'other' }, B: stack }, 'out.json', 'B')).toEqual({
    api: stack.Api,
    bucket: 'files',
    region: 'eu-west-2',
    nightly: 'https://lambda.eu-west-2.amazonaws.com/2015-03-31/functions/night/invocations',
  });
});

it.each([
  [null, 'no stack with the outputs'],
  [{ A: stack, B: stack }, '--stack NAME'],
  [{ A: { ...stack, Api: 'https://api.example' } }, 'apiEndpoint'],
  [{ api: 'http://127.0.0.1', s3: 'http://s3.example', nightly: 'http://127.0.0.1', bucket: 'b' }, 'no stack'],
])('refuses the outputs %j', (content, cause) => {
  expect(() => outputsIn(content, 'out.json')).toThrow(new RegExp(`^out.json: .*${cause}`));
});

it('fails a plan that breaks a rule, and one that leaves orders out', async () => {
  const unserved = Array.from({ length: 11 }, (_, index) => ({ order: `o${index + 1}` }));
  const planOf = (...types: string[]): string =>
    JSON.stringify({ routes: [{ vehicle: 'van#1', stops: types.map((type) => ({ type, order: 'o0' })) }], unserved });
  await expect(checked(planOf('delivery', 'pickup'))).rejects.toThrow('o0');
  await expect(checked(planOf('pickup', 'delivery'))).rejects.toThrow('serves 1 of 12');
});
