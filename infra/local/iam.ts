import type { Template } from './template.ts';

interface PolicyProperties {
  Roles: string[];
  PolicyDocument: { Statement: Statement[] };
}

interface Statement {
  Effect: string;
  Action: string | string[];
  Resource: string | string[];
  Condition?: { StringLike?: { 's3:prefix'?: string[] } };
}

/** `prefix` is that of a listing. */
export type Authoriser = (caller: string | undefined, action: string, resource: string, prefix?: string) => boolean;

function globs(patterns: string | string[]): RegExp {
  const sources = [patterns].flat().map((glob) => glob.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*'));
  return new RegExp(`^(${sources.join('|')})$`, 's');
}

/** Holds the stack's roles to their policies. Anyone else is the user, who may do anything. */
export function authoriser(template: Template): Authoriser {
  const roles = new Set(template.all('AWS::IAM::Role').map(({ name }) => name));
  const grants = template.all<PolicyProperties>('AWS::IAM::Policy').flatMap(({ Roles, PolicyDocument }) =>
    PolicyDocument.Statement.filter(({ Effect }) => Effect === 'Allow').map(({ Action, Resource, Condition }) => ({
      holders: Roles,
      actions: globs(Action),
      resources: globs(Resource),
      prefixes: globs(Condition ? (Condition.StringLike?.['s3:prefix'] ?? []) : '*'),
    })),
  );
  return (caller = '', action, resource, prefix = '') =>
    !roles.has(caller) ||
    grants.some(
      ({ holders, actions, resources, prefixes }) =>
        holders.includes(caller) && actions.test(action) && resources.test(resource) && prefixes.test(prefix),
    );
}
