import { SqlError } from '../../../errors/sql-error.ts';
import { checkResultSize } from '../../limits/result-size.ts';

/** One `%…` of a format of Java's Formatter. */
export interface Specifier {
  readonly written: string;
  /** Counts from 0. Absent for `%%` and `%n`. */
  readonly argument?: number;
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  /** In lower case. */
  readonly conversion: string;
  readonly upperCase: boolean;
}

const SPECIFIER = /(%(?:\d+\$)?[-#+ 0,(<]*\d*(?:\.\d+)?[tT]?.?)/s;
const PARTS = /^%(?:(\d+)\$)?([-#+ 0,(<]*)(\d*)(?:\.(\d+))?([tT](?=[a-zA-Z])|[bBhHsScCdoxXeEfgGaAn%]$)/;

const ALLOWED_FLAGS: Readonly<Record<string, string>> = {
  d: '-+ 0,(<',
  o: '-#0<',
  x: '-#0<',
  e: '-#+ 0(<',
  f: '-#+ 0,(<',
  g: '-+ 0,(<',
  a: '-#+ 0<',
  n: '',
};
const WITHOUT_PRECISION = 'cdoxn%';

export function badFormat(specifier: string, fault: string): SqlError {
  return new SqlError('INVALID_ARGUMENT', `The format specifier '${specifier}' ${fault}.`);
}

/** The format's plain text and its specifiers, in turn. */
export function parseFormat(format: string): (string | Specifier)[] {
  let next = 0;
  let previous = -1;
  return format.split(SPECIFIER).map((written, index) => {
    if (index % 2 === 0) return written;
    const parts = PARTS.exec(written);
    if (parts === null) throw badFormat(written, 'is unknown');
    const [, place, flags, width, precision, letter] = parts;
    const conversion = letter.toLowerCase();
    const takesArgument = conversion !== '%' && conversion !== 'n';
    if (takesArgument && !flags.includes('<')) previous = place === undefined ? next++ : Number(place) - 1;
    return checked({
      written,
      argument: takesArgument ? previous : undefined,
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
      upperCase: letter !== conversion,
    });
  });
}

function checked(specifier: Specifier): Specifier {
  const { written, flags, width, precision, conversion } = specifier;
  const allowed = ALLOWED_FLAGS[conversion] ?? '-<';
  const hasBoth = (first: string, second: string): boolean => flags.includes(first) && flags.includes(second);
  const hasMisfit = [...flags].some((flag, index) => !allowed.includes(flag) || flags.indexOf(flag) < index);
  if (hasMisfit || hasBoth('-', '0') || hasBoth('+', ' ')) throw badFormat(written, 'has flags that do not suit it');
  if (width === 0 && /[-0]/.test(flags)) throw badFormat(written, 'needs a width');
  if (precision !== undefined && WITHOUT_PRECISION.includes(conversion)) throw badFormat(written, 'takes no precision');
  checkResultSize(width + (precision ?? 0));
  return specifier;
}
