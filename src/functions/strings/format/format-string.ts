import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import { type DataType, isFloating, STRING } from '../../../types/data-type.ts';
import type { Exact } from '../../../types/exact.ts';
import { typeSql } from '../../../types/type-names.ts';
import type { Value } from '../../../types/value.ts';
import { castImplementation } from '../../cast/index.ts';
import { type Signature, scalar } from '../../definition.ts';
import { repeated } from '../../parameters.ts';
import { rememberLast } from '../../remember-last.ts';
import { formatFloating, formatInteger } from './numbers.ts';
import { badFormat, parseFormat, type Specifier } from './specifier.ts';

/** Spark hands Java the stored form of a value, so that a date is a count of days. */
const INTEGER_BITS: Partial<Record<DataType['kind'], number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  bigint: 64,
  date: 32,
  timestamp: 64,
  timestamp_ntz: 64,
  yearMonthInterval: 32,
  dayTimeInterval: 64,
};
const LAST_CODE_POINT = 0x10ffff;

type Writer = (values: readonly Value[]) => string;

function converter(specifier: Specifier, type: DataType, { env }: Signature): (value: never) => string {
  const { conversion, precision, written } = specifier;
  const bits = INTEGER_BITS[type.kind];
  if (conversion === 'h' || conversion === 't' || (conversion === 'a' && precision !== undefined)) {
    throw notImplemented(`the format specifier ${written}`);
  }
  if (conversion === 'b') return (value: Value) => String(value !== false).slice(0, precision);
  if (conversion === 's') {
    const toText =
      bits !== undefined || type.kind === 'string' ? String : castImplementation(type, STRING, 'legacy', env);
    return (value) => String(toText(value)).slice(0, precision);
  }
  if ('dox'.includes(conversion) && bits !== undefined) return (value: Exact) => formatInteger(value, bits, specifier);
  if ('efga'.includes(conversion) && isFloating(type)) return (value: number) => formatFloating(value, specifier);
  return (value: number) => {
    const isCharacter = conversion === 'c' && bits !== undefined && bits <= 32;
    if (isCharacter && value >= 0 && value <= LAST_CODE_POINT) return String.fromCodePoint(value);
    throw badFormat(written, `cannot write this ${typeSql(type)}`);
  };
}

function writerOf(specifier: Specifier, signature: Signature): Writer {
  const { argument, conversion, flags, width, precision } = specifier;
  const finish = (text: string): string => {
    const cased = specifier.upperCase ? text.toUpperCase() : text;
    return flags.includes('-') ? cased.padEnd(width) : cased.padStart(width);
  };
  if (argument === undefined) return () => finish(conversion === 'n' ? '\n' : '%');
  const type = argument < 0 ? undefined : signature.argTypes[argument + 1];
  if (type === undefined) throw badFormat(specifier.written, 'has no argument');
  const convert = converter(specifier, type, signature);
  const nullText = (conversion === 'b' ? 'false' : 'null').slice(0, precision);
  return (values) => finish(values[argument] === null ? nullText : convert(values[argument] as never));
}

export const formatString = scalar({
  name: 'format_string',
  aliases: ['printf'],
  summary: "Writes values into a format, as Java's `String.format` does.",
  example: ["SELECT format_string('%s: %05.1f', 'load', 2.25D)", 'load: 002.3'],
  parameters: { format: STRING, obj: repeated('any') },
  acceptsNulls: true,
  bind: ({ args: [format] }) => {
    if (format.kind === 'literal' && String(format.value).includes('%0$')) {
      throw new SqlError('INVALID_PARAMETER_VALUE.ZERO_INDEX', 'The arguments of a format count from 1, not from 0.');
    }
    return { type: format.type };
  },
  prepare: (signature) => {
    const writersOf = rememberLast((format) =>
      parseFormat(format).map((part): Writer => (typeof part === 'string' ? () => part : writerOf(part, signature))),
    );
    return (format: string | null, ...values: Value[]) =>
      format === null ? null : writersOf(format).reduce((text, write) => text + write(values), '');
  },
});
