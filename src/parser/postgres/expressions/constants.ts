import type { A_Const, ParamRef, SQLValueFunction, TypeCast } from 'libpg-query';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import { BIGINT, BOOLEAN, INT, TIME, TIMESTAMP_NTZ, VOID } from '../../../types/data-type.ts';
import { fitsInt64, toExact } from '../../../types/exact.ts';
import { UNKNOWN } from '../../../types/postgres/named-types.ts';
import { readNumeric } from '../../../types/postgres/value-input.ts';
import type * as ast from '../../ast/index.ts';
import { builtinCall, castCall, catalogCall, constant, integerConstant, stringLiteral } from '../build.ts';
import { fieldsOf, positionOf, required } from '../parse-tree.ts';
import { modifiersOf, translateType } from '../type-names.ts';
import { translateExpression } from './expression.ts';

const MAX_PARAMETER_NUMBER = 65_535;

/** The bit of each field in an interval's type modifier, from the smallest field up. */
const INTERVAL_FIELD_BITS = { second: 12, minute: 11, hour: 10, day: 3, month: 1, year: 2 };

export function translateConstant(node: A_Const): ast.Literal {
  const position = positionOf(node);
  if (node.ival) return integerConstant(node.ival.ival ?? 0, position);
  if (node.fval) return numberConstant(node.fval.fval ?? '', position);
  if (node.boolval) return constant(node.boolval.boolval ?? false, BOOLEAN, position);
  if (node.sval) return constant(node.sval.sval ?? '', UNKNOWN, position);
  if (node.bsval) throw notImplemented('bit strings', { position });
  return constant(null, VOID, position);
}

function numberConstant(written: string, position: number): ast.Literal {
  const text = written.replaceAll('_', '');
  if (/^-?(\d+|0[xob][\da-f]+)$/i.test(text)) {
    const whole = toExact(text.startsWith('-') ? -BigInt(text.slice(1)) : BigInt(text));
    if (fitsInt64(whole)) return constant(whole, whole === -(2 ** 31) ? INT : BIGINT, position);
  }
  const { value, type } = readNumeric(text);
  return constant(value, type, position);
}

export function translateParameter(node: ParamRef): ast.Parameter {
  const { number = 0 } = node;
  const position = positionOf(node);
  if (number >= 1 && number <= MAX_PARAMETER_NUMBER) return { kind: 'parameter', position, reference: number - 1 };
  throw new SqlError('PARSE_SYNTAX_ERROR', `Parameters are numbered from 1 to ${MAX_PARAMETER_NUMBER}.`, { position });
}

export function translateCast(node: TypeCast): ast.Expression {
  const typeName = required(node.typeName);
  const type = translateType(typeName);
  const elements = fieldsOf(node.arg, 'A_ArrayExpr')?.elements;
  if (type.kind === 'array' && elements?.every((element) => !('A_ArrayExpr' in element))) {
    const items = elements.map(translateExpression).map((item) => castCall(item, type.element, item.position));
    return castCall(builtinCall('array', items, positionOf(node)), type, positionOf(node));
  }
  const operand = translateExpression(node.arg);
  const { position } = operand;
  const [modifier] = modifiersOf(typeName);
  if (modifier !== undefined && type.kind === 'calendarInterval') {
    const [lastField] = required(Object.entries(INTERVAL_FIELD_BITS).find(([, bit]) => modifier & (1 << bit)));
    return catalogCall('interval_to_field', [operand, stringLiteral(lastField, position)], position);
  }
  const cast = castCall(operand, type, position);
  return type.kind === 'time' || type.kind.startsWith('timestamp') ? withFractionDigits(cast, modifier) : cast;
}

/** CURRENT_DATE, LOCALTIMESTAMP(0) and the other functions that are keywords. */
export function translateValueFunction(node: SQLValueFunction): ast.Expression {
  const position = positionOf(node);
  const now = builtinCall('now', [], position);
  const digits = node.op?.endsWith('_N') ? (node.typmod ?? 0) : undefined;
  switch (valueFunctionName(node)) {
    case 'current_date':
      return builtinCall('current_date', [], position);
    case 'current_timestamp':
      return withFractionDigits(now, digits);
    case 'localtimestamp':
      return withFractionDigits(castCall(now, TIMESTAMP_NTZ, position), digits);
    case 'localtime':
      return withFractionDigits(castCall(now, TIME, position), digits);
    case 'current_time':
      throw notImplemented('the type timetz', { position, hint: 'LOCALTIME gives the time of day.' });
    case 'current_catalog':
      return catalogCall('current_database', [], position);
    case 'current_schema':
      return catalogCall('current_schema', [], position);
    default:
      return builtinCall('current_user', [], position);
  }
}

export function valueFunctionName({ op }: SQLValueFunction): string {
  return required(op)
    .replace(/^SVFOP_|_N$/g, '')
    .toLowerCase();
}

function withFractionDigits(time: ast.Expression, digits: number | undefined): ast.Expression {
  if (digits === undefined || digits >= 6) return time;
  return catalogCall('round_seconds', [time, integerConstant(digits, time.position)], time.position);
}
