import { type DataType, type DecimalType, decimalType, MAX_DECIMAL_PRECISION } from '../../types/data-type.ts';
import { type Form, type Forms, type Operand, strict } from './form.ts';
import { castSql } from './values.ts';

const SCALE_THAT_SPARK_KEEPS = 6;
/** From here on, six places after the point make as many digits as a double has. */
const LARGE = '1e9';
/** From here on, every double is whole. */
const WHOLE = '4503599627370496D';

export function doubleToNumeric(value: Operand, type: DataType, digits = 15): string {
  return strict([value], castSql(`format_string('%.${digits - 1}e', CAST(${value.sql} AS DOUBLE))`, type));
}

function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

/** Where Spark would cut a result's fraction short, a small one is worked out in doubles, to 15 digits. */
function keepingDigits(operator: string, [left, right]: readonly Operand[], exact: string, type: DataType): string {
  const rough = `(CAST(${left.sql} AS DOUBLE) ${operator} CAST(${right.sql} AS DOUBLE))`;
  return `IF(abs(${rough}) >= ${LARGE}, ${castSql(exact, type)}, ${doubleToNumeric({ sql: rough, type }, type)})`;
}

function keepsScale(resultWholeDigits: number, type: DataType): boolean {
  return Math.max(MAX_DECIMAL_PRECISION - resultWholeDigits, SCALE_THAT_SPARK_KEEPS) >= (type as DecimalType).scale;
}

export const decimalQuotient: Form = (args, { type }) => {
  const [left, right] = args.map((arg) => arg.type as DecimalType);
  // Spark gives a quotient as many places as its dividend has.
  const widened = castSql(args[0].sql, decimalType(MAX_DECIMAL_PRECISION, MAX_DECIMAL_PRECISION - wholeDigits(left)));
  const exact = `${widened} / ${args[1].sql}`;
  return keepsScale(wholeDigits(left) + right.scale, type)
    ? castSql(exact, type)
    : keepingDigits('/', args, exact, type);
};

const numericOperation: Form = (args, { type, options: operator }) => {
  const [left, right] = args.map((arg) => arg.type as DecimalType);
  const plain = `${args[0].sql} ${operator} ${args[1].sql}`;
  if (operator === '*') {
    const isKept = keepsScale(wholeDigits(left) + wholeDigits(right) + 1, type);
    return isKept ? castSql(plain, type) : keepingDigits('*', args, plain, type);
  }
  if (keepsScale(Math.max(wholeDigits(left), wholeDigits(right)) + 1, type)) return castSql(plain, type);
  // One digit is left for the carry, so that Spark drops none of the fraction.
  const common = decimalType(MAX_DECIMAL_PRECISION - 1, (type as DecimalType).scale);
  return castSql(args.map(({ sql }) => castSql(sql, common)).join(` ${operator} `), type);
};

/** Outside a function's domain Spark gives NULL, NaN or an infinity, and Postgres an error. */
function real(spell: (...args: string[]) => string): Form {
  return (args, { name }) => {
    const result = spell(...args.map(({ sql }) => sql));
    const finite = (sql: string): string => `abs(${sql}) < double('inf')`;
    const areFinite = args.map(({ sql }) => finite(sql)).join(' AND ');
    const failure = `raise_error('${name.replace('pg_catalog.', '')} is not defined for this argument.')`;
    return `IF(${areFinite} AND NOT coalesce(${finite(result)}, false), ${failure}, ${result})`;
  };
}

function wholeDouble(spell: (value: string) => string): Form {
  return ([{ sql }]) => `IF(abs(${sql}) < ${WHOLE}, CAST(${spell(sql)} AS DOUBLE), ${sql})`;
}

function toPlaces(spell: (value: string, places: number) => string): Form {
  return ([value, places], { type }) =>
    typeof places.value === 'number' ? castSql(spell(value.sql, places.value), type) : undefined;
}

const truncateDouble = wholeDouble((value) => `CAST(${value} AS BIGINT)`);
const truncateDecimal = toPlaces(
  (value, places) => `IF(${value} < 0, ceil(${value}, ${places}), floor(${value}, ${places}))`,
);

export const NUMBER_FORMS: Forms = {
  numeric_operation: numericOperation,
  float_to_numeric: ([value], { type }) => doubleToNumeric(value, type, value.type.kind === 'float' ? 6 : 15),
  power: real((base, exponent) => `power(${base}, ${exponent})`),
  sqrt: real((value) => `sqrt(${value})`),
  exp: real((value) => `exp(${value})`),
  ln: real((value) => `ln(${value})`),
  log: real((first, second) => (second === undefined ? `log10(${first})` : `log(${first}, ${second})`)),
  asin: real((value) => `asin(${value})`),
  acos: real((value) => `acos(${value})`),
  round: toPlaces((value, places) => `round(${value}, ${places})`),
  trunc: (args, call) => (args.length === 1 ? truncateDouble : truncateDecimal)(args, call),
  ceil: wholeDouble((value) => `ceil(${value})`),
  floor: wholeDouble((value) => `floor(${value})`),
  sign: ([value], { type }) => castSql(`signum(${value.sql})`, type),
  random: () => 'rand()',
};
