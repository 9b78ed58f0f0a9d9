/** The API's routes, as API Gateway names them. The stack, the handler and the OpenAPI document all follow this list. */
export const ROUTES = [
  'POST /jobs',
  'GET /jobs',
  'GET /jobs/{id}',
  'GET /jobs/{id}/plan',
  'GET /jobs/{id}/problem',
  'POST /jobs/{id}/replan',
  'POST /jobs/{id}/cancel',
  'POST /uploads',
  'POST /columns',
] as const;

export type Route = (typeof ROUTES)[number];

/** The parameters of a path that fits the route's, whatever the method. */
export function matchPath(route: string, path: string): Record<string, string> | undefined {
  const pattern = route.slice(route.indexOf(' ') + 1).replace(/\{(\w+)\}/g, '(?<$1>[^/]+)');
  const match = new RegExp(`^${pattern}$`).exec(path);
  return match ? { ...match.groups } : undefined;
}
