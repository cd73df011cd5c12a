import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { childrenOf } from '../../plan/expression-tree.ts';
import { isFoldable } from '../../plan/references.ts';
import { arrayType, type DataType, type MapType, mapType, STRING, structType, VOID } from '../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../types/environment.ts';
import type { MapEntry, Value } from '../../types/value.ts';
import { dataTypeMismatch, wrongArgumentCount } from '../binding/errors.ts';
import { castToCommonType } from '../coercion/index.ts';
import { type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { repeated } from '../parameters.ts';
import { labelOf } from '../text/expression-label.ts';
import { checkMapKeyType, mapBuilder } from './map-builder.ts';

function memberType(members: readonly Expression[], env: Environment): DataType {
  if (members.length > 0) return members[0].type;
  return booleanSetting(env, 'spark.sql.legacy.createEmptyCollectionUsingStringType', false) ? STRING : VOID;
}

function splitPairs({ name, args }: CallSite): [firsts: Expression[], seconds: Expression[]] {
  if (args.length % 2 !== 0) throw wrongArgumentCount(name, 'an even number of', args.length);
  return [args.filter((_, index) => index % 2 === 0), args.filter((_, index) => index % 2 === 1)];
}

function mapMembers(members: readonly Expression[], part: 'KEY' | 'VALUE', env: Environment): Expression[] {
  try {
    return castToCommonType(`The ${part.toLowerCase()}s of \`map\``, members, env);
  } catch (thrown) {
    if (!(thrown instanceof SqlError) || thrown.errorClass !== 'DATATYPE_MISMATCH.DATA_DIFF_TYPES') throw thrown;
    throw dataTypeMismatch(`CREATE_MAP_${part}_DIFF_TYPES`, thrown.sentence);
  }
}

function fieldName(name: Expression, call: CallSite): string {
  if (name.type.kind !== 'string' || !isFoldable(name)) {
    throw dataTypeMismatch(
      'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING',
      'The name of a field must be a constant string.',
    );
  }
  const text = call.evaluate(name);
  if (text === null) throw dataTypeMismatch('UNEXPECTED_NULL', 'The name of a field cannot be NULL.');
  return text as string;
}

function* pairsOf(values: readonly Value[]): Iterable<MapEntry> {
  for (let index = 0; index < values.length; index += 2) yield [values[index], values[index + 1]];
}

export const CONSTRUCTORS: readonly ScalarFunction[] = [
  scalar({
    name: 'array',
    summary: 'An array of the arguments.',
    example: ['SELECT array(3, NULL, 5)', '[3,null,5]'],
    parameters: { expr: repeated('any') },
    collation: 'shared',
    acceptsNulls: true,
    neverFails: true,
    bind: ({ args, env }) => {
      const elements = castToCommonType('The elements of `array`', args, env);
      return { type: arrayType(memberType(elements, env)), args: elements };
    },
    run: (...elements: Value[]) => elements,
  }),
  scalar({
    name: 'map',
    summary: 'A map of the arguments, which are keys and values in turn.',
    example: ["SELECT map(1, 'one', 2, 'two')", '{1:"one",2:"two"}'],
    parameters: { expr: repeated('any') },
    acceptsNulls: true,
    // The bound arguments show the collation that a literal took on.
    label: (_texts, _call, result) => `map(${childrenOf(result).map(labelOf).join(', ')})`,
    bind: (call) => {
      const [givenKeys, givenValues] = splitPairs(call);
      const keys = mapMembers(givenKeys, 'KEY', call.env);
      const values = mapMembers(givenValues, 'VALUE', call.env);
      const type = mapType(memberType(keys, call.env), memberType(values, call.env));
      checkMapKeyType(type.key);
      return { type, args: keys.flatMap((key, index) => [key, values[index]]) };
    },
    prepare: ({ type, env }) => {
      const build = mapBuilder((type as MapType).key, env);
      return (...values: Value[]) => build(pairsOf(values));
    },
  }),
  scalar({
    name: 'named_struct',
    summary: 'A struct of the arguments, which are names and values in turn.',
    example: ["SELECT named_struct('x', 1, 'y', 'up')", '{"x":1,"y":"up"}'],
    parameters: { expr: repeated('any') },
    acceptsNulls: true,
    neverFails: true,
    bind: (call) => {
      const [names, values] = splitPairs(call);
      const fields = values.map(({ type }, index) => ({ name: fieldName(names[index], call), type }));
      return { type: structType(fields), args: values };
    },
    run: (...fields: Value[]) => fields,
  }),
  scalar({
    name: 'struct',
    summary: 'A struct of the arguments. A column or an alias gives its field a name; other fields are col1, col2, ….',
    example: ['SELECT struct(1, 2 AS y)', '{"col1":1,"y":2}'],
    parameters: { expr: repeated('any') },
    // The analyzer names the fields of a written call, since only it sees the aliases.
    rewrite: ({ args, call }) =>
      call('named_struct', ...args.flatMap((arg, index) => [literal(`col${index + 1}`, STRING), arg])),
  }),
];
