import { arrayType, type DataType } from '../../../types/data-type.ts';
import { NAMED_TYPES, UNKNOWN } from '../../../types/postgres/named-types.ts';
import type { Expression } from '../../ast/index.ts';
import { castCall } from '../../postgres/build.ts';
import type { Cursor } from '../cursor.ts';
import { parseExpression } from './expression.ts';
import { builtinCall } from './syntax-nodes.ts';

// The forms in which Postgres drivers write values. Spark's grammar reads them too, so that no value chooses the dialect.

const OWN_NAMES = 'bool bytea float4 float8 int2 int4 int8 json jsonb oid text timestamptz uuid'.split(' ');

/** Spellings that Spark refuses. */
const PHRASES: readonly (readonly [words: readonly string[], name: string])[] = [
  ...OWN_NAMES.map((name) => [[name.toUpperCase()], name] as const),
  [['DOUBLE', 'PRECISION'], 'float8'],
  [['TIMESTAMP', 'WITH', 'TIME', 'ZONE'], 'timestamptz'],
  [['CHARACTER', 'VARYING'], 'varchar'],
  [['VARCHAR'], 'varchar'],
];

/** What follows `::` after a constant, where that is a type that only Postgres has. */
export function acceptDriverCast(cursor: Cursor, operand: Expression): Expression | undefined {
  const isValue =
    operand.kind === 'literal' ||
    operand.kind === 'parameter' ||
    (operand.kind === 'call' && operand.builtin && operand.name[0] === 'array');
  const type = isValue ? acceptDriverType(cursor) : undefined;
  if (type === undefined) return undefined;
  const isText = operand.kind === 'literal' && operand.type.kind === 'string';
  return castCall(isText ? { ...operand, type: UNKNOWN } : operand, type, operand.position);
}

function acceptDriverType(cursor: Cursor): DataType | undefined {
  const phrase = PHRASES.find(([words]) => cursor.at(...words) && cursor.peek(words.length).key !== '(');
  const [words, name] = phrase ?? [[cursor.peek().key], cursor.peek().text.toLowerCase()];
  const isArray = cursor.peek(words.length).key === '[' && cursor.peek(words.length + 1).key === ']';
  const type = phrase || isArray ? NAMED_TYPES.get(name) : undefined;
  if (type === undefined) return undefined;
  cursor.expect(...words, ...(isArray ? ['[', ']'] : []));
  return isArray ? arrayType(type) : type;
}

/** `ARRAY[1, 2]`. An element of a column named array needs backticks. */
export function acceptArrayValue(cursor: Cursor): Expression | undefined {
  const { position } = cursor;
  if (!cursor.accept('ARRAY', '[')) return undefined;
  const elements = cursor.at(']') ? [] : cursor.list(parseExpression);
  cursor.expect(']');
  return builtinCall('array', elements, position);
}
