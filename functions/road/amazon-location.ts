import { GeocodeCommand, GeoPlacesClient } from '@aws-sdk/client-geo-places';
import { CalculateRouteMatrixCommand, GeoRoutesClient } from '@aws-sdk/client-geo-routes';
import { amazonPlaces } from '../../shared/travel/addresses/amazon-places.ts';
import { amazonLocation } from '../../shared/travel/road/amazon-location.ts';
import type { Sources } from '../../shared/travel/sources.ts';

/** What one request is billed for. */
export interface Purchase {
  legs: number;
  travelMode?: string;
  addresses?: number;
}

/** Stands around every attempt at a request. */
export type Buyer = <Answer>(purchase: Purchase, ask: () => Promise<Answer>) => Promise<Answer>;

/** Needs the permissions `geo-routes:CalculateRouteMatrix` and `geo-places:Geocode`. */
export function amazonSources(
  config: object = {},
  buy: Buyer = (_, ask) => ask(),
): Required<Pick<Sources, 'roads' | 'geocoder'>> {
  // One attempt, because the caller retries.
  const once = { ...config, maxAttempts: 1 };
  const [routes, places] = [new GeoRoutesClient(once), new GeoPlacesClient(once)];
  return {
    roads: amazonLocation((request, abortSignal) => {
      const purchase = { legs: request.Origins.length * request.Destinations.length, travelMode: request.TravelMode };
      return buy(purchase, () => routes.send(new CalculateRouteMatrixCommand(request), { abortSignal }));
    }, routes.config.region),
    geocoder: amazonPlaces((request, abortSignal) =>
      buy({ legs: 0, addresses: 1 }, () => places.send(new GeocodeCommand(request), { abortSignal })),
    ),
  };
}
