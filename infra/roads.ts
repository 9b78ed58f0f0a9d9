// Gives the one function that asks a road service its way there.
import { Annotations, Stack, Token } from 'aws-cdk-lib';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Function as Lambda } from 'aws-cdk-lib/aws-lambda';
import type { ISecret } from 'aws-cdk-lib/aws-secretsmanager';
import type { TandemProps } from './props.ts';

export function connectRoads(prepare: Lambda, { roads }: TandemProps): void {
  if (roads?.service === 'amazon-location') grantAmazonLocation(prepare);
  else if (roads?.urlSecret) {
    roads.urlSecret.grantRead(prepare);
    prepare.addEnvironment('TANDEM_OSRM_SECRET', idOf(roads.urlSecret, Stack.of(prepare)));
  } else if (roads?.url) {
    prepare.addEnvironment('TANDEM_OSRM_URL', roads.url);
    if (Token.isUnresolved(roads.url) || !/\/\/[^/]*@|\?/.test(roads.url)) return;
    Annotations.of(prepare).addWarningV2(
      'tandem:osrmUrlInClear',
      'roads.url has a password or a query, which the template shows in clear. Put the URL in a secret, and give roads.urlSecret.',
    );
  }
}

/** A name means a secret of this account and region. For those it is surer than an ARN that lacks its suffix. */
function idOf({ env, secretFullArn, secretName, secretArn }: ISecret, { account, region }: Stack): string {
  return secretFullArn ?? (env.account === account && env.region === region ? secretName : secretArn);
}

function grantAmazonLocation(lambda: Lambda): void {
  for (const [service, action] of [
    ['geo-routes', 'CalculateRouteMatrix'],
    ['geo-places', 'Geocode'],
  ]) {
    const resources = [
      Stack.of(lambda).formatArn({ service, account: '', resource: 'provider', resourceName: 'default' }),
    ];
    lambda.addToRolePolicy(new PolicyStatement({ actions: [`${service}:${action}`], resources }));
  }
}
