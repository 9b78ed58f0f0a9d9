import { amazonSources as withConfig } from '../../functions/road/amazon-location.ts';
import type { Sources } from '../../shared/travel/sources.ts';
import { configuredCredentials, configuredRegion, noCredentials, noRegion } from './identity.ts';

export async function amazonSources(): Promise<Sources> {
  const region = await configuredRegion();
  if (!region) throw noRegion('--amazon-location');
  const credentials = await configuredCredentials(region);
  if (!credentials) throw noCredentials('--amazon-location');
  return withConfig({ region, credentials, defaultsMode: 'standard' });
}
