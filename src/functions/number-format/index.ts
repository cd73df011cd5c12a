import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import type { Expression, Literal } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import {
  type DecimalType,
  decimalType,
  INT,
  isFloating,
  MAX_DECIMAL_PRECISION,
  STRING,
} from '../../types/data-type.ts';
import type { Exact } from '../../types/exact.ts';
import { foldArgument } from '../binding/coerce-arguments.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import { onFailure } from '../cast/failures.ts';
import { isDateOrTimestamp } from '../coercion/cast-rules.ts';
import { implicitCast } from '../coercion/implicit-cast.ts';
import { type CallSite, type FunctionDefinition, type ScalarFunction, scalar } from '../definition.ts';
import { constant, strict } from '../parameters.ts';
import {
  type DecimalPattern,
  formatDoubleByPattern,
  formatExactByPattern,
  groupedPattern,
  parseDecimalPattern,
} from './decimal-pattern.ts';
import { numberReader } from './read-number.ts';
import { type NumberTemplate, parseTemplate } from './template.ts';
import { writeNumber } from './write-number.ts';

/** A NULL format gives NULL, so any template will do for it. */
function templateOf(format: Expression): NumberTemplate {
  return parseTemplate(((format as Literal).value ?? '9999999999') as string);
}

function toNumber(
  mode: 'ansi' | 'try',
  description: Pick<ScalarFunction, 'name' | 'summary' | 'example'>,
): ScalarFunction {
  return scalar<NumberTemplate>({
    ...description,
    parameters: { text: STRING, format: constant(STRING) },
    neverFails: mode === 'try',
    bind: ({ args }) => {
      const template = templateOf(args[1]);
      const precision = template.wholeDigits + template.scale;
      if (precision > MAX_DECIMAL_PRECISION) {
        throw new SqlError(
          'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
          `The format has ${precision} digits; 38 is the most.`,
        );
      }
      return { type: decimalType(precision, template.scale), options: template };
    },
    prepare: ({ options }) => {
      const read = numberReader(options);
      const fail = onFailure(
        mode,
        (text: string) => new SqlError('INVALID_FORMAT.MISMATCH_INPUT', `'${text}' does not follow the number format.`),
      );
      return (text: string) => read(text) ?? fail(text);
    },
  });
}

/** `to_char` of anything but a number is another function under a second name. */
function rewriteToChar(call: CallSite): Expression | undefined {
  const [value, format] = call.args;
  if (isDateOrTimestamp(value.type)) return call.call('date_format', value, format);
  if (value.type.kind !== 'binary') return undefined;
  if (!isFoldable(format) || (format.kind === 'literal' && format.value === null))
    throw new SqlError('NON_FOLDABLE_ARGUMENT', `The format of \`${call.name}\` must be a constant.`);
  const encoding = call.evaluate(format) as string | null;
  if (encoding === null) throw new SqlError('INVALID_PARAMETER_VALUE.NULL', `The format of \`${call.name}\` is NULL.`);
  const name = encoding.trim().toLowerCase();
  if (name === 'hex' || name === 'base64') return call.call(name, value);
  if (name === 'utf-8') return call.call('decode', value, literal(name, STRING));
  throw new SqlError('INVALID_PARAMETER_VALUE.BINARY_FORMAT', `'${encoding}' is none of 'base64', 'hex' and 'utf-8'.`);
}

function patternOf(format: number | string): DecimalPattern | null {
  if (typeof format === 'number') return format < 0 ? null : groupedPattern(format);
  return format === '' ? groupedPattern(0) : parseDecimalPattern(format);
}

export const NUMBER_FORMAT_FUNCTIONS: readonly FunctionDefinition[] = [
  toNumber('ansi', {
    name: 'to_number',
    summary: 'Reads a decimal by a format made of 0, 9, a point, separators, $, S, MI and PR.',
    example: ["SELECT to_number('$1,250.75', '$9,999.99')", '1250.75'],
  }),
  toNumber('try', {
    name: 'try_to_number',
    summary: 'As `to_number`, but gives NULL for text that does not follow the format.',
    example: ["SELECT try_to_number('lots', '999')", 'NULL'],
  }),
  scalar<NumberTemplate>({
    name: 'to_char',
    aliases: ['to_varchar'],
    summary:
      "Writes a number by a `to_number` format, a date or timestamp by a pattern, or bytes as 'hex', 'base64' or 'utf-8'.",
    example: ["SELECT to_char(1250.75, '$9,999.99')", '$1,250.75'],
    parameters: { value: 'any', format: STRING },
    // Where it stands for `base64` or `decode`, Spark names the column by the alias that was written.
    label: (args, { name }, { label = `to_char(${args.join(', ')})` }) =>
      name === 'to_varchar' ? label.replace(/^(base64|decode)/, name) : label,
    rewrite: rewriteToChar,
    bind: (call) => {
      const value = implicitCast(call.args[0], 'decimal', call.env);
      if (value === undefined) throw unexpectedInputType(call, 0, 'a number, a date, a timestamp or BINARY');
      const format = foldArgument(call.name, 'format', call.args[1], call);
      return { type: STRING, args: [value, format], options: templateOf(format) };
    },
    prepare: ({ argTypes, options }) => {
      const { scale } = argTypes[0] as DecimalType;
      return (value: Exact) => writeNumber(options, value, scale);
    },
  }),
  scalar({
    name: 'format_number',
    summary:
      'Writes a number with thousands separators and a count of fraction digits, or by a pattern like `#,##0.00`.',
    example: ['SELECT format_number(1234567.891, 1)', '1,234,567.9'],
    parameters: { value: strict('numeric'), format: strict([INT, STRING]) },
    returns: STRING,
    prepare: ({ argTypes: [type] }) => {
      const scale = type.kind === 'decimal' ? type.scale : 0;
      let last: { format: number | string; pattern: DecimalPattern | null } | undefined;
      return (value: Exact, format: number | string) => {
        if (last?.format !== format) last = { format, pattern: patternOf(format) };
        if (last.pattern === null) return null;
        return isFloating(type)
          ? formatDoubleByPattern(last.pattern, value as number)
          : formatExactByPattern(last.pattern, value, scale);
      };
    },
  }),
];
