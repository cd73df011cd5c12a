import { SqlError } from '../../../errors/sql-error.ts';
import type { Expression } from '../../../plan/expression.ts';
import { arrayType, BOOLEAN, type DataType, INT, isIntegral, STRING, structType } from '../../../types/data-type.ts';
import {
  type JsonKind,
  type JsonMember,
  jsonKind,
  jsonMembers,
  jsonParts,
  normalizedJson,
} from '../../../types/postgres/json.ts';
import { isJsonText, JSON_TYPE, JSONB } from '../../../types/postgres/named-types.ts';
import type { Row, Value } from '../../../types/value.ts';
import { isUntyped } from '../../coercion/untyped.ts';
import {
  type CallSite,
  type FunctionDefinition,
  type GeneratorFunction,
  generator,
  type ScalarFunction,
  scalar,
} from '../../definition.ts';
import { repeated } from '../../parameters.ts';
import { oneColumn } from '../arrays/set-functions.ts';
import { convert } from '../casts.ts';

type Key = string | number | null;
const PATH = arrayType(STRING);

/** A struct, map or variant is the JSON that a client sees for it. */
function asJson(value: Expression, call: CallSite): Expression {
  return isJsonText(value.type) ? value : convert(value, call.name.includes('jsonb') ? JSONB : JSON_TYPE, call);
}

function memberOf(json: string, key: Key): string | null {
  if (typeof key === 'number') return jsonKind(json) === 'array' ? (jsonParts(json).at(key) ?? null) : null;
  return jsonKind(json) === 'object' ? (jsonMembers(json).findLast(([name]) => name === key)?.[1] ?? null) : null;
}

function atPath(json: string, path: readonly (string | null)[]): string | null {
  return path.reduce<string | null>((found, step) => {
    if (found === null || step === null) return null;
    return memberOf(found, jsonKind(found) === 'array' && /^-?\d+$/.test(step) ? Number(step) : step);
  }, json);
}

function asText(json: string | null): string | null {
  if (json === null || jsonKind(json) === 'null') return null;
  return jsonKind(json) === 'string' ? JSON.parse(json) : json;
}

/** An operator that gives JSON, and its twin that gives text. */
function accessors(
  [name, textName]: readonly string[],
  keyType: (key: Expression) => DataType,
  find: (json: string, key: never) => string | null,
): ScalarFunction[] {
  return [name, textName].map((each) =>
    scalar({
      name: each,
      parameters: { json: 'any', key: 'any' },
      bind: (call) => {
        const args = [asJson(call.args[0], call), convert(call.args[1], keyType(call.args[1]), call)];
        return { type: each === name ? args[0].type : STRING, args };
      },
      run: each === name ? find : (json: string, key: never) => asText(find(json, key)),
    }),
  );
}

function pathFunction(suffix: string, operator: string): ScalarFunction {
  return scalar({
    ...bothNames(suffix),
    parameters: { json: 'any', path: repeated(STRING, 1) },
    rewrite: (call) =>
      call.call(`pg_catalog.${operator}`, asJson(call.args[0], call), call.call('array', ...call.args.slice(1))),
  });
}

function bothNames(suffix: string): { readonly name: string; readonly aliases: readonly string[] } {
  return { name: `json_${suffix}`, aliases: [`jsonb_${suffix}`] };
}

function checkedKind(json: string, kind: JsonKind): string {
  if (jsonKind(json) === kind) return json;
  throw new SqlError('INVALID_ARGUMENT', `A JSON ${kind} is needed here, and this is a ${jsonKind(json)}.`);
}

const elementsOf = (json: string): string[] => jsonParts(checkedKind(json, 'array'));
const membersOf = (json: string): JsonMember[] => jsonMembers(checkedKind(json, 'object'));

function inspection(suffix: string, type: DataType, run: (json: string) => Value): ScalarFunction {
  return scalar({
    ...bothNames(suffix),
    parameters: { json: 'any' },
    bind: (call) => ({ type, args: [asJson(call.args[0], call)] }),
    run,
  });
}

function expansion(
  suffix: string,
  typeFor: (json: DataType) => DataType,
  rows: (json: string) => Row[],
): GeneratorFunction {
  return generator({
    ...bothNames(suffix),
    parameters: { json: 'any' },
    bind: (call) => {
      const json = asJson(call.args[0], call);
      return { type: typeFor(json.type), args: [json] };
    },
    prepare: () => rows,
  });
}

const values = (type: DataType): DataType => structType([{ name: 'value', type }]);
const keysAndValues = (type: DataType): DataType =>
  structType([
    { name: 'key', type: STRING },
    { name: 'value', type },
  ]);

function contains(outer: string, inner: string): boolean {
  if (jsonKind(outer) !== jsonKind(inner)) return false;
  if (jsonKind(inner) === 'array') {
    const candidates = jsonParts(outer);
    return jsonParts(inner).every((wanted) => candidates.some((candidate) => contains(candidate, wanted)));
  }
  if (jsonKind(inner) !== 'object')
    return outer === inner || (jsonKind(inner) === 'number' && Number(outer) === Number(inner));
  return jsonMembers(inner).every(([key, wanted]) => {
    const candidate = memberOf(outer, key);
    return candidate !== null && contains(candidate, wanted);
  });
}

function asArray(json: string): string {
  return jsonKind(json) === 'array' ? json : `[${json}]`;
}

function hasKey(json: string, key: Value): boolean {
  return jsonKind(json) === 'object'
    ? memberOf(json, key as Key) !== null
    : jsonParts(asArray(json)).includes(JSON.stringify(key));
}

function concatenated(left: string, right: string): string {
  const areObjects = jsonKind(left) === 'object' && jsonKind(right) === 'object';
  const insides = [left, right].map((json) => (areObjects ? json : asArray(json)).slice(1, -1)).filter(Boolean);
  return normalizedJson(areObjects ? `{${insides}}` : `[${insides}]`);
}

function jsonbOperator(name: string, right: DataType, type: DataType, run: ScalarFunction['run']): ScalarFunction {
  return scalar({
    name,
    parameters: { json: 'any', other: 'any' },
    bind: (call) => ({ type, args: [convert(call.args[0], JSONB, call), convert(call.args[1], right, call)] }),
    run,
  });
}

function containment(call: CallSite, outer: Expression, inner: Expression): Expression {
  const isOfArrays = [outer, inner].every((side) => isUntyped(side) || side.type.kind === 'array');
  return call.call(isOfArrays ? 'pg_catalog.array_contains_all' : 'pg_catalog.jsonb_contains', outer, inner);
}

export const JSON_ACCESS: readonly FunctionDefinition[] = [
  ...accessors(['->', '->>'], ({ type }) => (isIntegral(type) ? INT : STRING), memberOf),
  ...accessors(['#>', '#>>'], () => PATH, atPath),
  pathFunction('extract_path', '#>'),
  pathFunction('extract_path_text', '#>>'),
  inspection('typeof', STRING, jsonKind),
  inspection('array_length', INT, (json) => elementsOf(json).length),
  expansion('array_elements', values, (json) => elementsOf(json).map((element) => [element])),
  expansion(
    'array_elements_text',
    () => values(STRING),
    (json) => elementsOf(json).map((element) => [asText(element)]),
  ),
  expansion('each', keysAndValues, membersOf),
  expansion(
    'each_text',
    () => keysAndValues(STRING),
    (json) => membersOf(json).map(([key, value]) => [key, asText(value)]),
  ),
  expansion(
    'object_keys',
    () => oneColumn(STRING),
    (json) => membersOf(json).map(([key]) => [key]),
  ),
  jsonbOperator('jsonb_contains', JSONB, BOOLEAN, (outer: string, inner: string) =>
    contains(outer, jsonKind(outer) === 'array' && jsonKind(inner) !== 'object' ? asArray(inner) : inner),
  ),
  jsonbOperator('jsonb_concat', JSONB, JSONB, concatenated),
  { ...jsonbOperator('?', STRING, BOOLEAN, hasKey), aliases: ['jsonb_exists'] },
  jsonbOperator('?|', PATH, BOOLEAN, (json: string, keys: Row) =>
    keys.some((key) => key !== null && hasKey(json, key)),
  ),
  jsonbOperator('?&', PATH, BOOLEAN, (json: string, keys: Row) =>
    keys.every((key) => key === null || hasKey(json, key)),
  ),
  scalar({
    name: '@>',
    parameters: { outer: 'any', inner: 'any' },
    rewrite: (call) => containment(call, call.args[0], call.args[1]),
  }),
  scalar({
    name: '<@',
    parameters: { inner: 'any', outer: 'any' },
    rewrite: (call) => containment(call, call.args[1], call.args[0]),
  }),
];
