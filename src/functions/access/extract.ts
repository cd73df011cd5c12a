import { SqlError } from '../../errors/sql-error.ts';
import { didYouMean } from '../../errors/suggestions.ts';
import { literal } from '../../plan/build.ts';
import type { Call, Expression } from '../../plan/expression.ts';
import {
  arrayType,
  childTypes,
  INT,
  isIntegral,
  type MapType,
  STRING,
  type StructType,
} from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { castTo, implicitCast } from '../coercion/index.ts';
import type { BindContext } from '../definition.ts';
import { labelOf } from '../text/expression-label.ts';

/** `base.name`, which means the same as `base['name']`. */
export function extractField(base: Expression, name: string, context: BindContext): Expression {
  return extractValue(base, literal(name, STRING), context);
}

/** `base[key]`: a field of a struct, that field of each struct in an array, an array's element, or a map's value. */
export function extractValue(base: Expression, key: Expression, { env }: BindContext): Expression {
  const { type } = base;
  const name = key.kind === 'literal' && typeof key.value === 'string' ? key.value : undefined;
  if (type.kind === 'struct') {
    if (name === undefined) {
      throw new SqlError(
        'INVALID_EXTRACT_FIELD_TYPE',
        `A field is chosen by a string literal, not by ${labelOf(key)}.`,
      );
    }
    return { ...structField(base, fieldOrdinal(type, name, env), env), label: `${labelOf(base)}.${name}` };
  }
  if (type.kind === 'array' && type.element.kind === 'struct' && name !== undefined) {
    return fieldOfEach(base, type.element, name, env);
  }
  const subscript = { kind: 'call', env, label: `${labelOf(base)}[${labelOf(key)}]` } as const;
  if (type.kind === 'array') {
    return { ...subscript, name: 'get_array_item', args: [base, arrayIndex(key, env)], type: type.element };
  }
  if (type.kind === 'map') {
    return { ...subscript, name: 'get_map_value', args: [base, mapKey(key, type, env)], type: type.value };
  }
  const sentence = `${labelOf(base)} is ${typeSql(type)}. Only a struct, an array or a map has parts to extract.`;
  throw new SqlError('INVALID_EXTRACT_BASE_FIELD_TYPE', sentence);
}

export function structField(struct: Expression, ordinal: number, env: Environment): Call {
  const type = childTypes(struct.type)[ordinal];
  const name = (struct.type as StructType).fields[ordinal].name;
  const label = `${labelOf(struct)}.${name}`;
  return { kind: 'call', name: 'get_struct_field', args: [struct], options: { ordinal }, env, type, label };
}

export function fieldOrdinal({ fields }: StructType, name: string, { caseSensitive }: Environment): number {
  const fold = (text: string): string => (caseSensitive ? text : text.toLowerCase());
  const names = fields.map((field) => field.name);
  const folded = names.map(fold);
  const ordinal = folded.indexOf(fold(name));
  if (ordinal < 0) {
    const hint = didYouMean(name, names) ?? `Its fields are ${names.join(', ')}.`;
    throw new SqlError('FIELD_NOT_FOUND', `The struct has no field \`${name}\`.`, { hint });
  }
  if (folded.lastIndexOf(fold(name)) !== ordinal) {
    throw new SqlError('AMBIGUOUS_REFERENCE_TO_FIELDS', `The struct has several fields named \`${name}\`.`);
  }
  return ordinal;
}

function fieldOfEach(array: Expression, element: StructType, name: string, env: Environment): Call {
  const ordinal = fieldOrdinal(element, name, env);
  const type = arrayType(element.fields[ordinal].type);
  const label = `${labelOf(array)}.${name}`;
  return { kind: 'call', name: 'get_array_struct_fields', args: [array], options: { ordinal }, env, type, label };
}

function arrayIndex(index: Expression, env: Environment): Expression {
  if (isIntegral(index.type) || index.type.kind === 'void') return castTo(index, INT, env);
  throw dataTypeMismatch('UNEXPECTED_INPUT_TYPE', `An array's index must be an integer, not ${typeSql(index.type)}.`);
}

function mapKey(key: Expression, map: MapType, env: Environment): Expression {
  const cast = implicitCast(key, map.key, env);
  if (cast !== undefined) return castTo(cast, map.key, env);
  throw dataTypeMismatch('UNEXPECTED_INPUT_TYPE', `The map has keys of ${typeSql(map.key)}, not ${typeSql(key.type)}.`);
}
