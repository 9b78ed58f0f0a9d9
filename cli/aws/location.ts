import { GeocodeCommand, GeoPlacesClient } from '@aws-sdk/client-geo-places';
import { CalculateRouteMatrixCommand, GeoRoutesClient } from '@aws-sdk/client-geo-routes';
import { amazonPlaces } from '../../shared/travel/addresses/amazon-places.ts';
import { amazonLocation } from '../../shared/travel/road/amazon-location.ts';
import type { Sources } from '../../shared/travel/sources.ts';
import { configuredCredentials, configuredRegion, noCredentials, noRegion } from './identity.ts';

export async function amazonSources(): Promise<Sources> {
  const region = await configuredRegion();
  if (!region) throw noRegion('--amazon-location');
  const credentials = await configuredCredentials(region);
  if (!credentials) throw noCredentials('--amazon-location');
  // One attempt, because the caller retries.
  const config = { region, credentials, defaultsMode: 'standard', maxAttempts: 1 } as const;
  const [routes, places] = [new GeoRoutesClient(config), new GeoPlacesClient(config)];
  return {
    roads: amazonLocation(
      (request, abortSignal) => routes.send(new CalculateRouteMatrixCommand(request), { abortSignal }),
      routes.config.region,
    ),
    geocoder: amazonPlaces((request, abortSignal) => places.send(new GeocodeCommand(request), { abortSignal })),
  };
}
