// Who the user is to AWS: from the environment or the profile files, and never from a machine's metadata service.
import { fromEnv } from '@aws-sdk/credential-provider-env';
import { fromIni } from '@aws-sdk/credential-provider-ini';
import { getProfileName, parseKnownFiles } from '@smithy/core/config';
import { InputError } from '../../shared/model/errors.ts';
import { quote } from '../../shared/model/quoting.ts';

export type Credentials = ReturnType<typeof fromEnv>;

export async function configuredRegion(): Promise<string | undefined> {
  const { AWS_REGION, AWS_DEFAULT_REGION } = process.env;
  return AWS_REGION || AWS_DEFAULT_REGION || (await parseKnownFiles({}))[getProfileName({})]?.region;
}

/** Nothing where the user has set none up. A profile's credentials are renewed as they expire. */
export async function configuredCredentials(region: string): Promise<Credentials | undefined> {
  const { AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, AWS_PROFILE } = process.env;
  if (AWS_ACCESS_KEY_ID && AWS_SECRET_ACCESS_KEY) return fromEnv();

  const profiles = new Map(Object.entries(await parseKnownFiles({})));
  const name = getProfileName({});
  // A set visits what is added on the way, and each name once, even where profiles refer to each other in a ring.
  const chain = new Set([name]);
  for (const link of chain) {
    const { source_profile, credential_source = 'Environment' } = profiles.get(link) ?? {};
    if (credential_source !== 'Environment') {
      const cause = "It takes its credentials from the machine's metadata service, which Tandem never asks.";
      throw InputError.at(
        `AWS profile ${quote(link)}`,
        `${cause} Export them: aws configure export-credentials --format env`,
      );
    }
    if (source_profile) chain.add(source_profile);
  }

  // An explicit defaults mode, because "auto" asks the metadata service where it is running.
  const credentials = fromIni({ profile: name, clientConfig: { region, defaultsMode: 'standard' } });
  const isSetUp = Object.keys(profiles.get(name) ?? {}).some((key) => CREDENTIAL_KEYS.test(key));
  if (isSetUp) return credentials;
  if (AWS_PROFILE) throw InputError.at('AWS_PROFILE', `There is no profile ${quote(name)} with credentials.`);
  return undefined;
}

const CREDENTIAL_KEYS = /^(aws_access_key_id|role_arn|credential_process|login_session|sso_.*)$/;

export function noCredentials(where: string): InputError {
  const cure = 'Set AWS_PROFILE, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.';
  return InputError.at(where, `This needs AWS credentials, and there are none. ${cure}`);
}

export function noRegion(where: string): InputError {
  return InputError.at(where, 'This needs an AWS region. Set AWS_REGION, or a region in your profile.');
}
