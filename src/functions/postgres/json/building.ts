import { SqlError } from '../../../errors/sql-error.ts';
import type { DataType } from '../../../types/data-type.ts';
import { jsonKind, normalizedJson } from '../../../types/postgres/json.ts';
import { JSON_TYPE, JSONB } from '../../../types/postgres/named-types.ts';
import type { Row, Value } from '../../../types/value.ts';
import { listing } from '../../aggregate/collect.ts';
import {
  type AggregateFunction,
  aggregate,
  type FunctionDefinition,
  type ScalarFunction,
  type Signature,
  scalar,
} from '../../definition.ts';
import { repeated } from '../../parameters.ts';
import { rowOrder } from '../aggregates.ts';
import { jsonWriter } from './to-json.ts';

/** Puts together the JSON of several values. The spacing is Postgres's, which json keeps. */
type Assemble = (parts: readonly string[]) => string;

function argumentWriter({ argTypes, env }: Signature): (values: Row) => string[] {
  const writers = argTypes.map((type) => jsonWriter(type, env));
  return (values) => values.map((value, index) => writers[index](value));
}

function finished(json: string, type: DataType): string {
  return type.postgres === 'jsonb' ? normalizedJson(json) : json;
}

function members(parts: readonly string[]): string {
  if (parts.length % 2 === 1) throw new SqlError('INVALID_ARGUMENT', 'A JSON object needs a value for each key.');
  return Array.from({ length: parts.length / 2 }, (_, at) => `${asKey(parts[2 * at])} : ${parts[2 * at + 1]}`).join(
    ', ',
  );
}

function asKey(json: string): string {
  const kind = jsonKind(json);
  if (kind === 'number' || kind === 'boolean') return `"${json}"`;
  if (kind === 'string') return json;
  throw new SqlError('INVALID_ARGUMENT', `The key of a JSON object cannot be ${json}.`);
}

function builder(name: string, type: DataType, assemble: Assemble): ScalarFunction {
  return scalar({
    name,
    parameters: { values: repeated('any') },
    returns: type,
    acceptsNulls: true,
    prepare: (signature) => {
      const write = argumentWriter(signature);
      return (...values: Value[]) => finished(assemble(write(values)), type);
    },
  });
}

function collector(
  name: string,
  type: DataType,
  parameters: AggregateFunction['parameters'],
  assemble: Assemble,
): AggregateFunction {
  return aggregate({
    name,
    parameters,
    takes: ['withinGroup'],
    acceptsNulls: true,
    bind: (call) => ({ type, orderBy: rowOrder(call, call.args[0]) }),
    accumulate: (signature) => {
      const write = argumentWriter(signature);
      return {
        ...listing<string>((parts) => (parts.length === 0 ? null : finished(assemble(parts), type))),
        add: (parts: string[], ...values: Value[]) => {
          parts.push(...write(values));
          return parts;
        },
      };
    },
  });
}

const array: Assemble = (parts) => `[${parts.join(', ')}]`;

export const JSON_BUILDERS: readonly FunctionDefinition[] = [JSON_TYPE, JSONB].flatMap((type) => [
  builder(`${type.postgres}_build_object`, type, (parts) => `{${members(parts)}}`),
  builder(`${type.postgres}_build_array`, type, array),
  collector(`${type.postgres}_agg`, type, { value: 'any' }, array),
  collector(`${type.postgres}_object_agg`, type, { key: 'any', value: 'any' }, (parts) => `{ ${members(parts)} }`),
  {
    ...builder(`to_${type.postgres}`, type, ([json]) => json),
    aliases: type === JSON_TYPE ? ['row_to_json', 'array_to_json'] : [],
    parameters: { value: 'any' },
    acceptsNulls: false,
  },
]);
