import { type FieldParser, fromText } from '../../../functions/csv/text/field-parser.ts';
import { parseDecimalAs } from '../../../functions/options/scalar-text.ts';
import { integerFromBytes, shortDoubleFromBytes } from '../../../functions/options/text-bytes.ts';
import { BIGINT, type DataType, DOUBLE, decimalType, INT, MAX_DECIMAL_PRECISION } from '../../../types/data-type.ts';
import type { Spelling } from './spellings.ts';

const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;

const TYPES = [INT, BIGINT, decimalType(MAX_DECIMAL_PRECISION, 0), DOUBLE];
const WHOLE = /^-?\d+$/;
const SPECIAL_DOUBLE = /^(?:(-?)inf(?:inity)?|nan)$/i;
const IP_ADDRESS = /^((25[0-5]|2[0-4]\d|1?\d?\d)(\.|$)){4}$/;
/** Without a point or a comma, these are more likely a footnote or a range. */
const ACCOUNTING_NEGATIVE = /^(?:\((\d.*[.,].*\d|\d[.,]\d+)\)|(\d.*[.,]\d+|\d[.,]\d+)-)$/;

export const DECIMAL_POINT = numberSpelling('1,234.5', '.', ',');
export const DECIMAL_COMMA = numberSpelling('1.234,5', ',', '.');

function numberSpelling(name: string, point: string, groupMark: string): Spelling {
  const standardize = standardizer(point, groupMark);
  return {
    name,
    types: TYPES,
    parser(type) {
      const parseStandard = standardParser(type);
      const parseAny = fromText((text) => {
        const standard = standardize(text);
        return standard === undefined ? specialDouble(text, type) : parseStandard(standard);
      });
      const parsePlain = plainParser(type, point.charCodeAt(0));
      return (bytes, start, end) =>
        isCode(bytes, start, end) ? undefined : (parsePlain?.(bytes, start, end) ?? parseAny(bytes, start, end));
    },
  };
}

/** Rewrites a number as JavaScript spells it. A plain space groups digits only before a fraction: `555 123 456` is a code. */
function standardizer(point: string, groupMark: string): (text: string) => string | undefined {
  const grouped = String.raw`[1-9]\d{0,2}(?:(?:[${groupMark}'’\u00a0\u202f]\d{3})+|(?: \d{3})+(?=[${point}]))`;
  const form = new RegExp(
    String.raw`^(-?)(0|[1-9]\d*|${grouped}|(?=[${point}]\d))(?:[${point}](\d*))?(e[+-]?\d+)?$`,
    'i',
  );
  return (text) => {
    const ascii = text.replace('−', '-').replace(/[，-．０-９]/g, (wide) => wide.normalize('NFKC'));
    const parts = form.exec(ascii.replace(ACCOUNTING_NEGATIVE, '-$1$2'));
    if (parts === null || IP_ADDRESS.test(text)) return undefined;
    const [, sign, whole, fraction, exponent = ''] = parts;
    return sign + whole.replace(/\D/g, '') + (fraction === undefined ? '' : `.${fraction}`) + exponent;
  };
}

function plainParser({ kind }: DataType, point: number): FieldParser | undefined {
  if (kind === 'int' || kind === 'bigint') return (bytes, start, end) => integerFromBytes(bytes, start, end, kind);
  return kind === 'double' ? (bytes, start, end) => shortDoubleFromBytes(bytes, start, end, point) : undefined;
}

function standardParser(type: DataType): (text: string) => ReturnType<FieldParser> {
  const { kind } = type;
  if (kind === 'int' || kind === 'bigint') return (text) => integerFromBytes(Buffer.from(text), 0, text.length, kind);
  if (type.kind === 'decimal') return (text) => (WHOLE.test(text) ? parseDecimalAs(text, type) : undefined);
  // A code such as 12E456 is not infinity, and a very long one would lose its last digits.
  const isFaithful = (text: string): boolean =>
    Number.isFinite(Number(text)) && !(WHOLE.test(text) && text.length > MAX_DECIMAL_PRECISION);
  return (text) => (isFaithful(text) ? Number(text) : undefined);
}

function specialDouble(text: string, { kind }: DataType): number | undefined {
  const parts = kind === 'double' ? SPECIAL_DOUBLE.exec(text) : null;
  if (parts === null) return undefined;
  return parts[1] === undefined ? Number.NaN : Number(`${parts[1]}Infinity`);
}

/** Whether reading it as a number would lose a leading zero or plus sign. */
function isCode(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (bytes[first] === PLUS) return true;
  return bytes[first] === ZERO && first + 1 < end && bytes[first + 1] >= ZERO && bytes[first + 1] <= NINE;
}
