import * as z from 'zod';
import { FORMATS } from '../../shared/formats/catalog.ts';
import { planSchema } from '../../shared/model/plan.ts';
import { problemSchema } from '../../shared/model/problem.ts';
import { columnsAnswerSchema } from '../../shared/model/sheet-columns.ts';
import { jobSchema } from '../jobs/record.ts';
import { ROUTES, type Route } from './routes.ts';
import * as api from './schemas.ts';

const SCHEMAS = {
  Problem: problemSchema,
  Plan: planSchema,
  Job: jobSchema,
  Page: api.pageSchema,
  Accepted: api.acceptedSchema,
  Columns: columnsAnswerSchema,
  Upload: api.uploadSchema,
  ProblemDetails: api.problemDetailsSchema,
};

interface Operation {
  operationId: string;
  summary: string;
  query?: z.ZodObject;
  takesProblem?: boolean;
  responses: Record<number, object>;
}

const ref = (name: keyof typeof SCHEMAS): object => ({ schema: { $ref: `#/components/schemas/${name}` } });
const answer = (description: string, name: keyof typeof SCHEMAS): object => ({
  description,
  content: { 'application/json': ref(name) },
});
const refusal = (description: string): object => ({
  description,
  content: { 'application/problem+json': ref('ProblemDetails') },
});

const ACCEPTED = { 202: answer('The job is recorded', 'Accepted'), 422: refusal('The idempotency key was reused') };
const NO_PLAN = { 409: refusal('The job has no plan') };
const ANY_FORMAT = Object.fromEntries(Object.values(FORMATS).map(({ mediaType }) => [mediaType.split(';')[0], {}]));

const OPERATIONS: Record<Route, Operation> = {
  'POST /jobs': {
    operationId: 'submitJob',
    summary: 'Check a problem and start to plan it',
    query: api.submitQuerySchema,
    takesProblem: true,
    responses: ACCEPTED,
  },
  'GET /jobs': {
    operationId: 'listJobs',
    summary: 'List jobs, newest first',
    query: api.listQuerySchema,
    responses: { 200: answer('A page of jobs', 'Page') },
  },
  'GET /jobs/{id}': { operationId: 'getJob', summary: 'Show a job', responses: { 200: answer('The job', 'Job') } },
  'GET /jobs/{id}/plan': {
    operationId: 'getPlan',
    summary: 'Fetch the plan, or the best so far',
    query: api.planQuerySchema,
    responses: {
      200: { description: 'The plan', content: { ...ANY_FORMAT, 'application/json': ref('Plan') } },
      303: { description: 'The plan is large: fetch it from Location, unsigned' },
      ...NO_PLAN,
    },
  },
  'GET /jobs/{id}/problem': {
    operationId: 'getProblem',
    summary: 'Fetch the problem as it is planned, with places for its addresses and matrices for its roads',
    responses: {
      200: answer('The problem', 'Problem'),
      303: { description: 'The problem is large: fetch it from Location, unsigned' },
      ...NO_PLAN,
    },
  },
  'POST /jobs/{id}/replan': {
    operationId: 'replanJob',
    summary: "Plan the problem as it is now, given that this job's plan is being driven",
    query: api.replanQuerySchema,
    takesProblem: true,
    responses: { ...ACCEPTED, ...NO_PLAN },
  },
  'POST /jobs/{id}/cancel': {
    operationId: 'cancelJob',
    summary: 'Stop a job and keep its best plan so far',
    responses: { 200: answer('The cancelled job', 'Job'), 409: refusal('The job has already succeeded or failed') },
  },
  'POST /uploads': {
    operationId: 'createUpload',
    summary: 'Get a URL for a large or further file',
    responses: { 200: answer('Where to PUT the file', 'Upload') },
  },
  'POST /columns': {
    operationId: 'readColumns',
    summary: 'Show what each column of a sheet is taken for, and start no job',
    query: api.columnsQuerySchema,
    takesProblem: true,
    responses: { 200: answer('The columns, with any faults in the rows', 'Columns') },
  },
};

function jsonSchema(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io: 'input' });
  return rest;
}

function describe(path: string, { query, takesProblem, responses, ...names }: Operation): object {
  const { properties = {}, required = [] } = jsonSchema(query ?? api.noQuerySchema);
  const text = { type: 'string' };
  const namesJob = path.includes('{id}');
  return {
    ...names,
    parameters: [
      ...(namesJob ? [{ name: 'id', in: 'path', required: true, schema: text }] : []),
      ...Object.entries(properties).map(([name, schema]) => ({
        name,
        in: 'query',
        required: required.includes(name),
        schema,
      })),
      ...(202 in responses ? [{ name: 'Idempotency-Key', in: 'header', schema: text }] : []),
    ],
    ...(takesProblem && {
      requestBody: {
        description: 'Any problem file; its format is recognised by content',
        content: { 'application/json': ref('Problem'), 'application/octet-stream': {} },
      },
    }),
    responses: {
      ...responses,
      400: refusal('Bad input'),
      ...(namesJob && { 404: refusal('No such job') }),
      403: { description: 'From API Gateway: the signature is missing or not authorised' },
      429: { description: 'From API Gateway: too many requests' },
      '5XX': refusal('The service failed; try again'),
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of ROUTES) {
    const [method, path] = route.split(' ');
    paths[path] = { ...paths[path], [method.toLowerCase()]: describe(path, OPERATIONS[route]) };
  }
  const description = 'AWS Signature Version 4, for the service execute-api';
  return {
    openapi: '3.1.0',
    info: { title: 'Tandem', version: '1' },
    security: [{ sigv4: [] }],
    paths,
    components: {
      securitySchemes: { sigv4: { type: 'apiKey', in: 'header', name: 'Authorization', description } },
      schemas: Object.fromEntries(Object.entries(SCHEMAS).map(([name, schema]) => [name, jsonSchema(schema)])),
    },
  };
}
