import { cancelJob, getJob, getJobs } from '../api/jobs.ts';
import { getPlan, getProblem } from '../api/plan.ts';
import type { Request } from '../api/request.ts';
import { HttpError, problemDetails, type Response } from '../api/response.ts';
import { matchPath, ROUTES, type Route } from '../api/routes.ts';
import { createUpload, postColumns, replanJob, submitJob } from '../api/submit.ts';
import { observed } from '../runtime/observe.ts';

const ANSWERS: Record<Route, (request: Request) => Promise<Response>> = {
  'POST /jobs': submitJob,
  'GET /jobs': getJobs,
  'GET /jobs/{id}': getJob,
  'GET /jobs/{id}/plan': getPlan,
  'GET /jobs/{id}/problem': getProblem,
  'POST /jobs/{id}/replan': replanJob,
  'POST /jobs/{id}/cancel': cancelJob,
  'POST /uploads': createUpload,
  'POST /columns': postColumns,
};

/** API Gateway has done the routing. What fits no route comes here too, so that it gets problem details. */
export const handler = observed(async (request: Request): Promise<Response> => {
  try {
    const route = ROUTES.find((route) => route === request.routeKey);
    if (!route) throw unrouted(request.rawPath);
    return await ANSWERS[route](request);
  } catch (error) {
    return problemDetails(error, request.requestContext.requestId);
  }
});

function unrouted(path: string): HttpError {
  const methods = ROUTES.filter((route) => matchPath(route, path)).map((route) => route.split(' ')[0]);
  if (methods.length === 0) return new HttpError(404, `There is no such route. There are: ${ROUTES.join(', ')}.`);
  return new HttpError(405, `This path takes ${methods.join(' and ')}.`, { allow: methods.join(', ') });
}
