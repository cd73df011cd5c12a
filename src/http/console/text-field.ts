import { RequestError } from '../failure.ts';

/** Reads one string from a request's body, query or path. */
export function textField(fields: unknown, name: string): string {
  const value: unknown = typeof fields === 'object' && fields !== null ? Reflect.get(fields, name) : undefined;
  if (typeof value !== 'string') throw new RequestError(400, `The request needs a string called ${name}.`);
  return value;
}
