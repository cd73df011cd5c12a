import { literal } from '../../plan/build.ts';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIME,
  TIMESTAMP,
  TINYINT,
} from '../../types/data-type.ts';
import { typeName, typeSql } from '../../types/type-names.ts';
import { explicitCast } from '../coercion/cast-to.ts';
import { type ScalarFunction, scalar } from '../definition.ts';

/** A function that is named after a type, and casts to it. */
function castFunction(type: DataType, sample: string, output: string): ScalarFunction {
  return scalar({
    name: type.kind,
    summary: `Casts a value to ${typeSql(type)}.`,
    example: [`SELECT ${type.kind}(${sample})`, output],
    parameters: { value: 'any' },
    label: ([value]) => value,
    rewrite: ({ args, env }) => explicitCast(args[0], type, env),
  });
}

export const TYPE_FUNCTIONS: readonly ScalarFunction[] = [
  castFunction(BOOLEAN, "'yes'", 'true'),
  castFunction(TINYINT, "'7'", '7'),
  castFunction(SMALLINT, "'700'", '700'),
  castFunction(INT, '7.9', '7'),
  castFunction(BIGINT, "'7000000000'", '7000000000'),
  castFunction(FLOAT, "'0.1'", '0.1'),
  castFunction(DOUBLE, '7', '7.0'),
  castFunction(decimalType(10, 0), '7.5', '8'),
  castFunction(STRING, 'array(1, 2)', '[1, 2]'),
  castFunction(BINARY, "'flint'", 'flint'),
  castFunction(DATE, "'2024-2-9'", '2024-02-09'),
  castFunction(TIME, "'7:05'", '07:05:00'),
  castFunction(TIMESTAMP, "'2024-02-09'", '2024-02-09 00:00:00'),
  scalar({
    name: 'typeof',
    summary: 'The name of the type of an expression, which is not evaluated.',
    example: ['SELECT typeof(array(1.5))', 'array<decimal(2,1)>'],
    parameters: { value: 'any' },
    rewrite: ({ args }) => literal(typeName(args[0].type), STRING),
  }),
];
