import { SqlError } from '../../errors/sql-error.ts';
import type { DataType } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { CallSite } from '../definition.ts';

export function dataTypeMismatch(subclass: string, sentence: string): SqlError {
  return new SqlError(`DATATYPE_MISMATCH.${subclass}`, sentence);
}

/** `index` counts from 0. `wanted` completes "must be …". */
export function unexpectedInputType(call: Pick<CallSite, 'name' | 'args'>, index: number, wanted: string): SqlError {
  const found = typeSql(call.args[index].type);
  return dataTypeMismatch(
    'UNEXPECTED_INPUT_TYPE',
    `Argument ${index + 1} of \`${call.name}\` must be ${wanted}, but it is ${found}.`,
  );
}

export function wrongArgumentCount(name: string, wanted: string, got: number): SqlError {
  const noun = wanted === '1' ? 'argument' : 'arguments';
  return new SqlError(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    `\`${name}\` takes ${wanted} ${noun}, but was given ${got}.`,
  );
}

/** `subject` names what needed one type: "The branches of CASE". */
export function differentTypes(subject: string, types: readonly DataType[]): SqlError {
  const found = [...new Set(types.map(typeSql))].join(', ');
  return dataTypeMismatch('DATA_DIFF_TYPES', `${subject} need a common type, but these have none: ${found}.`);
}

export function notOrderable(name: string, type: DataType): SqlError {
  return dataTypeMismatch('INVALID_ORDERING_TYPE', `\`${name}\` cannot compare values of type ${typeSql(type)}.`);
}
