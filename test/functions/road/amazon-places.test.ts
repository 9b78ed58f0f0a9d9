// Against a stand-in that answers as the documentation of Geocode says, and not against the service.
import { describe, expect, it } from 'vitest';
import { amazonSources } from '../../../functions/road/amazon-location.ts';
import { amazonError, memoryCache, serve } from '../../travel/road/servers.ts';

const item = (Title: string, PlaceType: string, Overall: number, lat = 52.5, more = {}) => ({
  PlaceId: Title,
  Title,
  PlaceType,
  Position: [13.4, lat],
  MatchScores: { Overall },
  ...more,
});

const RESULTS: Record<string, object[]> = {
  sure: [item('Mill Lane 1', 'PointAddress', 1), item('Mill Road 1', 'PointAddress', 0.8, 53)],
  between: [item('Mill Lane 3', 'InterpolatedAddress', 1)],
  corrected: [item('Mill Lane 5', 'PointAddress', 0.95, 52.5, { AddressNumberCorrected: true })],
  vague: [item('Mill Lane 1', 'PointAddress', 0.7)],
  town: [item('Milltown', 'Locality', 1)],
  twice: [item('Mill Lane 1, Upton', 'PointAddress', 1), item('Mill Lane 1, Downton', 'PointAddress', 0.98, 53)],
};

async function places() {
  const asked: object[] = [];
  const server = await serve((request, body) => {
    if (request.method !== 'POST' || !request.url?.endsWith('/geocode')) return { status: 404, body: {} };
    asked.push(JSON.parse(body));
    return { status: 200, body: { ResultItems: RESULTS[JSON.parse(body).QueryText] ?? [] } };
  });
  const credentials = { accessKeyId: 'test', secretAccessKey: 'test' };
  return { server, asked, find: amazonSources({ endpoint: server.url, region: 'eu-central-1', credentials }).geocoder };
}

describe('Amazon Location Places', () => {
  it('takes only what is sure, and says that the results are stored', async () => {
    const { asked, find } = await places();
    const { lookups } = await find([...Object.keys(RESULTS), 'nothing'], {});
    expect(lookups).toMatchObject([
      { lat: 52.5, lon: 13.4, match: { level: 'house', text: 'Mill Lane 1' } },
      { match: { level: 'street' } },
      { match: { level: 'street' } },
      { unmatched: { candidates: [{ text: 'Mill Lane 1' }] } },
      { unmatched: { message: 'was not found' } },
      { unmatched: { message: expect.stringContaining('several places') } },
      { unmatched: { candidates: [] } },
    ]);
    expect(asked).toEqual(Array(7).fill(expect.objectContaining({ IntendedUse: 'Storage' })));
  });

  it('pays once for an address, found or not', async () => {
    const [{ asked, find }, cache] = [await places(), memoryCache()];
    const first = await find(['sure', 'nothing'], { cache });
    expect(await find(['sure', 'nothing'], { cache })).toEqual(first);
    expect(asked).toHaveLength(2);
  });

  it('asks nothing above the cap', async () => {
    const { asked, find } = await places();
    await expect(find(['sure', 'town'], { maxAddresses: 1 })).rejects.toThrow('2 addresses, and a job may ask for 1');
    expect(asked).toEqual([]);
  });

  it('asks again when throttled, but not when denied', async () => {
    const { server, find } = await places();
    server.interfere = (request) =>
      [amazonError(429, 'ThrottlingException'), amazonError(403, 'AccessDeniedException')][request - 1];
    await expect(find(['sure'], {})).rejects.toThrow('AccessDeniedException');
    expect(server.requests).toHaveLength(2);
  });
});
