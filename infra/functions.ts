import { fileURLToPath } from 'node:url';
import { Duration, Names, Size, Stack } from 'aws-cdk-lib';
import type { IVpc } from 'aws-cdk-lib/aws-ec2';
import { ManagedPolicy, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import {
  Architecture,
  Code,
  type FunctionOptions,
  Function as Lambda,
  LoggingFormat,
  Runtime,
} from 'aws-cdk-lib/aws-lambda';
import type { Construct } from 'constructs';
import { QUOTAS } from '../functions/runtime/quotas.ts';
import type { Settings } from '../functions/runtime/settings.ts';
import { createLogs } from './logs.ts';
import { createMapLayer } from './map-layer.ts';
import { INTAKE_TIMEOUT } from './storage.ts';

export const METRICS_NAMESPACE = 'Tandem';

/** The same place from this file and from its bundle, `dist/cdk.js`. */
const BUNDLES = fileURLToPath(new URL('../dist/functions', import.meta.url));
const LONGEST = Duration.seconds(QUOTAS.lambdaSeconds);
/** Enough to prepare the largest map. New accounts allow no more memory than this. */
const WITH_MAP = { memoryMb: 3008, storage: Size.gibibytes(4) };

/** Each is a file in functions/handlers/. */
export type Functions = Record<
  'api' | 'intake' | 'nightly' | 'watchdog' | 'prepare' | 'split' | 'solve' | 'merge' | 'finish',
  Lambda
>;

/** Tells one deployment's logs and metrics from another's. */
export function serviceName(scope: Construct): string {
  return Names.uniqueResourceName(scope, { maxLength: 128, separator: '-' });
}

/** The functions, as yet with no right but to log. `vpc` is where the road server is. */
export function createFunctions(
  scope: Construct,
  settings: Settings,
  { vpc, map }: { vpc?: IVpc; map?: string },
): Functions {
  const code = Code.fromAsset(BUNDLES);
  const create = (name: keyof Functions, timeout: Duration, more: FunctionOptions = {}): Lambda => {
    const id = name[0].toUpperCase() + name.slice(1);
    const logGroup = createLogs(scope, `${id}Logs`);
    const role = new Role(scope, `${id}Role`, { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(role);
    if (more.vpc) {
      role.addManagedPolicy(ManagedPolicy.fromAwsManagedPolicyName('service-role/AWSLambdaVPCAccessExecutionRole'));
    }
    return new Lambda(scope, id, {
      code,
      handler: `${name}.handler`,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      memorySize: settings.memoryMb,
      timeout,
      role,
      logGroup,
      loggingFormat: LoggingFormat.JSON,
      environment: {
        TANDEM_SETTINGS: Stack.of(scope).toJsonString(settings),
        POWERTOOLS_SERVICE_NAME: serviceName(scope),
        POWERTOOLS_METRICS_NAMESPACE: METRICS_NAMESPACE,
      },
      ...more,
    });
  };
  const withMap = map !== undefined && {
    layers: [createMapLayer(scope, map)],
    memorySize: Math.max(settings.memoryMb, WITH_MAP.memoryMb),
    ephemeralStorageSize: WITH_MAP.storage,
  };
  const small = { memorySize: 512 };
  return {
    api: create('api', Duration.seconds(29)),
    intake: create('intake', INTAKE_TIMEOUT),
    nightly: create('nightly', Duration.minutes(5), small),
    watchdog: create('watchdog', Duration.minutes(1), small),
    prepare: create('prepare', LONGEST, { vpc, ...withMap }),
    split: create('split', LONGEST),
    solve: create('solve', LONGEST),
    merge: create('merge', LONGEST),
    finish: create('finish', LONGEST),
  };
}
