import { AccessLogFormat } from 'aws-cdk-lib/aws-apigateway';
import { HttpApi, type HttpMethod, LogGroupLogDestination } from 'aws-cdk-lib/aws-apigatewayv2';
import { HttpIamAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2-authorizers';
import { HttpLambdaIntegration } from 'aws-cdk-lib/aws-apigatewayv2-integrations';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { Construct } from 'constructs';
import { ROUTES } from '../functions/api/routes.ts';
import { createVendedLogs } from './logs.ts';

const ACCESS_LOG = {
  requestId: '$context.requestId',
  time: '$context.requestTime',
  caller: '$context.identity.userArn',
  route: '$context.routeKey',
  status: '$context.status',
  error: '$context.error.message',
};

export function createApi(scope: Construct, handler: IFunction, requestsPerSecond: number): HttpApi {
  const integration = new HttpLambdaIntegration('Handler', handler);
  const api = new HttpApi(scope, 'HttpApi', {
    createDefaultStage: false,
    defaultAuthorizer: new HttpIamAuthorizer(),
    defaultIntegration: integration,
  });
  for (const route of ROUTES) {
    const [method, path] = route.split(' ');
    api.addRoutes({ path, methods: [method as HttpMethod], integration });
  }
  api.addStage('Stage', {
    autoDeploy: true,
    throttle: { rateLimit: requestsPerSecond, burstLimit: 2 * requestsPerSecond },
    accessLogSettings: {
      destination: new LogGroupLogDestination(createVendedLogs(scope, 'AccessLogs', 'apigateway')),
      format: AccessLogFormat.custom(JSON.stringify(ACCESS_LOG)),
    },
  });
  return api;
}
