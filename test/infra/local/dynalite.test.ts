import { expect, it } from 'vitest';
import { startDynalite } from '../../../infra/local/dynalite.ts';
import { awsRequest } from '../../../infra/local/http.ts';
import { aFolder } from '../../cli/tandem.ts';

it('finishes the writes that are under way before the table closes, and takes no more', async () => {
  const table = {
    name: 'jobs',
    BillingMode: 'PAY_PER_REQUEST',
    KeySchema: [{ AttributeName: 'pk', KeyType: 'HASH' }],
    AttributeDefinitions: [{ AttributeName: 'pk', AttributeType: 'S' }],
  };
  const { forward, close } = await startDynalite({ all: () => [table] }, aFolder());
  const put = (pk) => forward(awsRequest('DynamoDB_20120810.PutItem', { TableName: 'jobs', Item: { pk: { S: pk } } }));
  const writes = Promise.all(['a', 'b', 'c'].map(put));
  await close();

  expect((await writes).map(({ status }) => status)).toEqual([200, 200, 200]);
  await expect(put('d')).rejects.toThrow('has stopped');
});
