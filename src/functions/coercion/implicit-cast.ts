import type { Expression } from '../../plan/expression.ts';
import {
  arrayType,
  DAY_TIME_INTERVAL,
  type DataType,
  DOUBLE,
  INT,
  isAnsiInterval,
  isIntegral,
  isNumeric,
  isTimestamp,
  mapType,
  structType,
  TIME,
  TIMESTAMP,
  VOID,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import type { Expected, TypeFamily } from '../parameters.ts';
import { canStoreAssign, isAtomic, isDateOrTimestamp, isNested, partsRelate } from './cast-rules.ts';
import { castTo } from './cast-to.ts';
import { DEFAULT_DECIMAL, decimalFor } from './decimal-types.ts';

type Choice = DataType | TypeFamily;

const FAMILIES: Readonly<Record<TypeFamily, { readonly usual: DataType; readonly description: string }>> = {
  any: { usual: VOID, description: 'any value' },
  numeric: { usual: DOUBLE, description: 'a number' },
  integral: { usual: INT, description: 'a whole number' },
  decimal: { usual: DEFAULT_DECIMAL, description: 'DECIMAL' },
  anyTimestamp: { usual: TIMESTAMP, description: 'a timestamp' },
  time: { usual: TIME, description: 'TIME' },
  yearMonthInterval: { usual: YEAR_MONTH_INTERVAL, description: 'a year-month interval' },
  dayTimeInterval: { usual: DAY_TIME_INTERVAL, description: 'a day-time interval' },
  array: { usual: arrayType(VOID), description: 'an array' },
  map: { usual: mapType(VOID, VOID), description: 'a map' },
  struct: { usual: structType([]), description: 'a struct' },
};

/** The expression as a function that expects `expected` receives it, or nothing where Spark would refuse it. */
export function implicitCast(expression: Expression, expected: Expected, env: Environment): Expression | undefined {
  if (isAccepted(expression.type, expected)) return expression;
  for (const choice of choicesOf(expected)) {
    const target = implicitTarget(expression.type, choice, env);
    if (target !== undefined) return castTo(expression, target, env);
  }
  return undefined;
}

/** Whether the type needs no cast. */
export function isAccepted(type: DataType, expected: Expected): boolean {
  return choicesOf(expected).some((choice) => matches(type, choice));
}

export function describeExpected(expected: Expected): string {
  const describe = (choice: Choice): string =>
    typeof choice === 'string' ? FAMILIES[choice].description : typeSql(choice);
  return choicesOf(expected).map(describe).join(' or ');
}

/** The type that `expected` gives to a NULL. */
export function usualType(expected: Expected): DataType {
  const [choice] = choicesOf(expected);
  return typeof choice === 'string' ? FAMILIES[choice].usual : choice;
}

function choicesOf(expected: Expected): readonly Choice[] {
  return Array.isArray(expected) ? expected : [expected as Choice];
}

function matches(type: DataType, choice: Choice): boolean {
  if (choice === 'any') return true;
  if (choice === 'numeric') return isNumeric(type);
  if (choice === 'integral') return isIntegral(type);
  if (choice === 'anyTimestamp') return isTimestamp(type);
  if (typeof choice === 'string') return type.kind === choice;
  if (choice.kind === 'string' || isAnsiInterval(choice)) return type.kind === choice.kind;
  return isNested(choice) ? partsRelate(type, choice, matches) : sameType(type, choice);
}

function implicitTarget(from: DataType, choice: Choice, env: Environment): DataType | undefined {
  const target = usualType(choice);
  if (from.kind === 'void') return target;
  if (choice === 'decimal' && isNumeric(from)) return decimalFor(from);
  if (choice === 'integral' || (typeof choice === 'string' && isNested(target))) return undefined;
  return (env.ansi ? castsInAnsiMode(from, target) : castsInLegacyMode(from, target)) ? target : undefined;
}

function castsInAnsiMode(from: DataType, to: DataType): boolean {
  return (from.kind === 'string' && isAtomic(to)) || canStoreAssign(from, to);
}

function castsInLegacyMode(from: DataType, to: DataType): boolean {
  if (from.kind === 'void') return true;
  if (isNested(from)) return partsRelate(from, to, castsInLegacyMode);
  if (from.kind === 'string' && (isNumeric(to) || isDateOrTimestamp(to))) return true;
  if (from.kind === 'string' && (to.kind === 'binary' || to.kind === 'time')) return true;
  return to.kind === 'string' ? isAtomic(from) : canStoreAssign(from, to);
}
