import { expect, it, onTestFinished, vi } from 'vitest';
import { deployedOsrm } from '../../../functions/jobs/osrm-server.ts';
import { withRoadTravel } from '../../../shared/travel/road/index.ts';
import { osrmServer, roadProblem, serve, town } from '../../travel/road/servers.ts';

const SECRET = 'arn:aws:secretsmanager:eu-north-1:111111111111:secret:osrm-AbCdEf';

it("takes the server's address from the secret, anew for each job, and never shows it", async () => {
  const osrm = await osrmServer();
  let SecretString = osrm.url.replace('//', '//me:first@');
  const secrets = await serve((_, body) => ({
    status: JSON.parse(body).SecretId === SECRET ? 200 : 400,
    body: { SecretString },
  }));
  const environment = {
    AWS_ENDPOINT_URL: secrets.url,
    AWS_PROFILE: '',
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
  };
  for (const [name, value] of Object.entries({ ...environment, TANDEM_OSRM_SECRET: SECRET })) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());

  await withRoadTravel(roadProblem(town(2)), await deployedOsrm());
  expect(osrm.requests[0].headers.authorization).toBe(`Basic ${btoa('me:first')}`);
  expect(secrets.requests[0].headers.authorization).toContain('/eu-north-1/');

  SecretString = '{"password":"second"}';
  const error = await deployedOsrm().catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'RoadServiceError', message: expect.stringContaining(SECRET) });
  expect(error.message).not.toContain('second');
});
