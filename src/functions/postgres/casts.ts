import { notImplemented } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import * as types from '../../types/data-type.ts';
import { type DataType, INT, STRING } from '../../types/data-type.ts';
import { intervalParts } from '../../types/interval-parts.ts';
import { isJsonText, isReference, tagged } from '../../types/postgres/named-types.ts';
import { readNumeric } from '../../types/postgres/value-input.ts';
import { valueText } from '../../types/postgres/value-text.ts';
import { sameType } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { bindFunction } from '../binding/bind-function.ts';
import { valueReader } from '../cast/from-untyped.ts';
import { isNested } from '../coercion/cast-rules.ts';
import { castTo, explicitCast } from '../coercion/cast-to.ts';
import { decimalFor } from '../coercion/decimal-types.ts';
import { isUntypedLiteral } from '../coercion/untyped.ts';
import { type CallSite, type Implementation, type ScalarFunction, type Signature, scalar } from '../definition.ts';
import { holdsJson, jsonWriter } from './json/to-json.ts';

/** Postgres's CAST. Where Spark's means the same, it is Spark's. */
export function convert(value: Expression, to: DataType, call: CallSite): Expression {
  const from = value.type;
  // Clients give such a parameter a name, as they would in a literal.
  if (from.kind === 'void' && isReference(to)) return convert(castTo(value, STRING, call.env), to, call);
  if (from.kind === 'void') return retagged(castTo(value, to, call.env), to, call);
  if (isReference(to) && from.kind === 'string') return call.call(`pg_catalog.${to.postgres}in`, value);
  if (to.kind === 'string') return fitted(toText(value, to, call), to, call);
  if (from.kind === 'string') return fromText(value, to, call);
  if (from.kind === 'array' && to.kind === 'array') return convertElements(value, to, call);
  if (to.postgres === 'numeric' && from.kind === 'decimal') return value;
  if (to.postgres === 'numeric' && types.isIntegral(from)) return castTo(value, decimalFor(from), call.env);
  if (to.postgres === 'numeric' && types.isFloating(from)) return step('float_to_numeric', value, to, call);
  if (to.kind === 'calendarInterval' && types.isAnsiInterval(from)) return step('interval_from_parts', value, to, call);
  if (to.kind === 'time' && types.isTimestamp(from)) return call.call('pg_catalog.time_of_day', value);
  if (types.isTimestamp(from) ? types.isNumeric(to) : types.isNumeric(from) && types.isTimestamp(to)) {
    throw notImplemented('a cast between a number and a timestamp', { hint: 'Use to_timestamp or extract(epoch …).' });
  }
  const rounded = types.isIntegral(to) ? roundedToWhole(value, call) : value;
  return retagged(sameType(rounded.type, to) ? rounded : explicitCast(rounded, to, call.env), to, call);
}

/** The text that a client would get for the value. It differs from a cast for booleans and padded strings. */
export function printed(value: Expression, call: CallSite): Expression {
  if (value.type.kind === 'string') return value;
  return value.type.kind === 'boolean' ? step('write_value', value, STRING, call) : convert(value, STRING, call);
}

/** The same value, as a Postgres type with the same storage. */
export function retagged(value: Expression, type: DataType, call: CallSite): Expression {
  if (value.type.postgres === type.postgres && type.kind !== 'array') return value;
  const target = tagged(value.type.kind === 'array' ? type : value.type, type.postgres);
  if (value.kind === 'literal' || value.kind === 'cast') return { ...value, type: target };
  if (value.kind === 'parameter') return { ...value, type: target };
  return step('retag', value, target, call);
}

function step(name: string, value: Expression, type: DataType, { env }: CallSite): Expression {
  return { kind: 'call', name: `pg_catalog.${name}`, args: [value], env, type };
}

function toText(value: Expression, to: DataType, call: CallSite): Expression {
  const from = value.type;
  const plain = tagged(STRING, to.postgres);
  if (from.kind === 'string') {
    const isChecked = (isJsonText(to) || to.postgres === 'uuid') && from.postgres !== to.postgres;
    if (isChecked) return step('read_value', value, plain, call);
    const losesPadding = from.postgres === 'bpchar' && to.postgres !== 'bpchar';
    return retagged(losesPadding ? call.call('rtrim', value) : value, plain, call);
  }
  if (isReference(from)) return retagged(call.call(`pg_catalog.${from.postgres}out`, value), plain, call);
  if (isJsonText(to) && isNested(from)) return call.call(`pg_catalog.to_${to.postgres}`, value);
  const isPlain = from.kind === 'boolean' || types.isIntegral(from);
  if (isPlain) return toText(castTo(value, STRING, call.env), to, call);
  return toText(step('write_value', value, STRING, call), to, call);
}

/** A cast cuts a string that is too long, and pads one that is too short for a CHAR. */
function fitted(text: Expression, to: types.StringType, call: CallSite): Expression {
  const bound = to.postgres === 'char' ? { kind: 'varchar', length: 1 } : to.bound;
  if (bound === undefined) return text;
  const length = literal(bound.length, INT);
  return retagged(call.call(bound.kind === 'char' ? 'rpad' : 'left', text, length), to, call);
}

function fromText(value: Expression, to: DataType, call: CallSite): Expression {
  if (to.kind === 'array' && isReference(to.element)) {
    return convert(fromText(value, types.arrayType(STRING), call), to, call);
  }
  if (value.kind === 'literal' && typeof value.value === 'string' && to.postgres === 'numeric') {
    const number = readNumeric(value.value);
    return literal(number.value, number.type);
  }
  if (isUntypedLiteral(value)) return literal(valueReader(to, call.env)(value.value), to);
  return step('read_value', value, to, call);
}

function convertElements(array: Expression, to: types.ArrayType, call: CallSite): Expression {
  const { element } = array.type as types.ArrayType;
  if (element.kind === 'void') return retagged(castTo(array, to, call.env), to, call);
  if (sameType(element, to.element) && element.postgres === to.element.postgres) return retagged(array, to, call);
  return mapElements('transform', array, call, (item) =>
    convert(item, item.type.kind === 'array' ? to : to.element, call),
  );
}

/** Calls one of Spark's functions that take an array and a lambda. */
export function mapElements(
  name: 'transform' | 'exists' | 'forall',
  array: Expression,
  call: CallSite,
  body: (element: Expression) => Expression,
): Expression {
  const bind = ([type]: readonly DataType[]) => {
    const parameter = call.ids.attribute('element', type);
    const result = body({ kind: 'column', ...parameter });
    return { kind: 'lambda', parameters: [parameter], body: result, type: result.type } as const;
  };
  return bindFunction(name, { args: [array], lambdas: [{ arity: 1, bind }] }, call);
}

/** A decimal's half goes away from zero, and a float's to the even neighbour. */
function roundedToWhole(value: Expression, call: CallSite): Expression {
  if (types.isFloating(value.type)) return call.call('rint', value);
  return value.type.kind === 'decimal' && value.type.scale > 0 ? call.call('round', value) : value;
}

function conversion(name: string, prepare: (signature: Signature) => Implementation): ScalarFunction {
  return scalar({ name, parameters: { value: 'any' }, prepare });
}

export const CAST_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'cast',
    parameters: { value: 'any', target: 'any' },
    rewrite: (call) => convert(call.args[0], call.args[1].type, call),
  }),
  { ...conversion('retag', () => (value: Value) => value), neverFails: true },
  conversion('read_value', ({ type, env }) => valueReader(type, env)),
  conversion('write_value', ({ argTypes: [type], env }) =>
    holdsJson(type) ? jsonWriter(type, env) : valueText(type, env),
  ),
  conversion(
    'interval_from_parts',
    ({ argTypes }) =>
      (value: Value) =>
        intervalParts(value, argTypes[0]),
  ),
  conversion('float_to_numeric', ({ argTypes: [from], type, env }) => {
    const read = valueReader(type, env);
    return (value: number) => read(value.toPrecision(from.kind === 'float' ? 6 : 15));
  }),
];
