import { GeocodeCommand, GeoPlacesClient } from '@aws-sdk/client-geo-places';
import { CalculateRouteMatrixCommand, GeoRoutesClient } from '@aws-sdk/client-geo-routes';
import { amazonPlaces } from '../../shared/travel/addresses/amazon-places.ts';
import { amazonLocation } from '../../shared/travel/road/amazon-location.ts';
import type { Sources } from '../../shared/travel/sources.ts';

/** Needs the permissions `geo-routes:CalculateRouteMatrix` and `geo-places:Geocode`. */
export function amazonSources(config: object = {}): Required<Pick<Sources, 'roads' | 'geocoder'>> {
  // One attempt, because the caller retries.
  const once = { ...config, maxAttempts: 1 };
  const [routes, places] = [new GeoRoutesClient(once), new GeoPlacesClient(once)];
  return {
    roads: amazonLocation(
      (request, abortSignal) => routes.send(new CalculateRouteMatrixCommand(request), { abortSignal }),
      routes.config.region,
    ),
    geocoder: amazonPlaces((request, abortSignal) => places.send(new GeocodeCommand(request), { abortSignal })),
  };
}
