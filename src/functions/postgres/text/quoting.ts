import { SqlError } from '../../../errors/sql-error.ts';
import { STRING } from '../../../types/data-type.ts';
import { type ScalarFunction, scalar } from '../../definition.ts';
import { checkResultSize } from '../../limits/result-size.ts';
import { repeated } from '../../parameters.ts';
import { convert, printed } from '../casts.ts';
import { quotePostgresName } from '../catalog/identifiers.ts';

const SPECIFIER = /%(?:%|(?:(\d+)\$)?(-?)(\d{0,6})(.?))/gs;

function quoted(text: string | null): string {
  if (text === null) return 'NULL';
  return `${text.includes('\\') ? 'E' : ''}'${text.replace(/['\\]/g, '$&$&')}'`;
}

function formatted(template: string | null, ...values: (string | null)[]): string | null {
  if (template === null) return null;
  let next = 0;
  return template.replace(
    SPECIFIER,
    (specifier, place: string | undefined, left: string, width: string, kind: string) => {
      if (specifier === '%%') return '%';
      next = place === undefined ? next + 1 : Number(place);
      const text = formattedValue(kind, values[next - 1]);
      checkResultSize(Number(width));
      return left ? text.padEnd(Number(width)) : text.padStart(Number(width));
    },
  );
}

function formattedValue(kind: string, value: string | null | undefined): string {
  if (value === undefined)
    throw new SqlError('INVALID_ARGUMENT', 'The template of format has more specifiers than values.');
  if (kind === 's') return value ?? '';
  if (kind === 'L') return quoted(value);
  if (kind === 'I' && value !== null) return quotePostgresName(value);
  throw new SqlError('INVALID_ARGUMENT', 'format takes %s, %L, and %I for a name that is not NULL.');
}

function quoting(name: string, acceptsNulls: boolean): ScalarFunction {
  return scalar({
    name,
    parameters: { value: 'any' },
    acceptsNulls,
    bind: (call) => ({ type: STRING, args: [convert(call.args[0], STRING, call)] }),
    run: quoted,
  });
}

export const QUOTING_FUNCTIONS: readonly ScalarFunction[] = [
  quoting('quote_literal', false),
  quoting('quote_nullable', true),
  scalar({
    name: 'format',
    parameters: { template: STRING, values: repeated('any') },
    acceptsNulls: true,
    bind: (call) => ({ type: STRING, args: call.args.map((arg) => printed(arg, call)) }),
    run: formatted,
  }),
];
