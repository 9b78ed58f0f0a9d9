import { GetSecretValueCommand, SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import { InputError } from '../../shared/model/errors.ts';
import { type RoadService, RoadServiceError } from '../../shared/travel/road/index.ts';
import { osrm } from '../../shared/travel/road/osrm.ts';
import { regionOf } from '../runtime/arn.ts';
import { variable } from '../runtime/settings.ts';

/** A secret is read for each job, so that a new password holds at once. */
export async function deployedOsrm(): Promise<RoadService> {
  const secret = process.env.TANDEM_OSRM_SECRET;
  const url = secret ? await readSecret(secret) : variable('OSRM_URL');
  try {
    return osrm(url);
  } catch (error) {
    // The deployment is at fault, and not the job's input.
    if (!(error instanceof InputError)) throw error;
    throw new RoadServiceError(`${secret ? `The secret ${secret}` : 'roads.url'}: ${error.faults[0].message}`, false);
  }
}

async function readSecret(SecretId: string): Promise<string> {
  const secrets = new SecretsManagerClient({ maxAttempts: 5, region: regionOf(SecretId) });
  const { SecretString = '' } = await secrets.send(new GetSecretValueCommand({ SecretId }));
  return SecretString;
}
