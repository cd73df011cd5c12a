import type { Argument, BoundSql, PlanMessage } from './messages.ts';
import { encode } from './protocol.ts';

export function queryPlan(sql: BoundSql): PlanMessage {
  return { root: relationOf(sql) };
}

/** The server carries it out at once, and answers with a relation that holds its result. */
export function commandPlan(sql: BoundSql): PlanMessage {
  return { command: { sqlCommand: { input: relationOf(sql) } } };
}

function relationOf({ text, args = {} }: BoundSql): Uint8Array {
  const entries = Object.entries(args).map(([name, value]) => [name, { literal: literalOf(value) }]);
  return encode('Relation', { sql: { query: text, namedArguments: Object.fromEntries(entries) } });
}

function literalOf(value: Argument): object {
  return typeof value === 'number' ? { integer: value } : { [typeof value]: value };
}
