import type { Exact } from '../../../types/exact.ts';
import { digitCount, doubleToDecimal, formatDecimal, type ParsedDecimal } from '../../../types/number-text.ts';
import { dropDigits } from '../../../types/rounding.ts';
import type { Specifier } from './specifier.ts';

const DEFAULT_PRECISION = 6;

/** `%d`, `%o` and `%x`. The last two show a negative number's two's complement in `bits` bits. */
export function formatInteger(value: Exact, bits: number, specifier: Specifier): string {
  const { conversion, flags, width } = specifier;
  if (conversion === 'd') return signed(String(value).replace('-', ''), value < 0, specifier);
  const digits = BigInt.asUintN(bits, BigInt(value)).toString(conversion === 'o' ? 8 : 16);
  const prefix = flags.includes('#') ? { o: '0', x: '0x' }[conversion as 'o' | 'x'] : '';
  return prefix + (flags.includes('0') ? digits.padStart(width - prefix.length, '0') : digits);
}

/** `%e`, `%f`, `%g` and `%a`. Java rounds the shortest decimal form of a double, half up. */
export function formatFloating(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return 'NaN';
  const isNegative = value < 0 || Object.is(value, -0);
  if (!Number.isFinite(value)) return signed('Infinity', isNegative, { ...specifier, width: 0 });
  const magnitude = Math.abs(value);
  const text = specifier.conversion === 'a' ? hexadecimal(magnitude) : decimal(doubleToDecimal(magnitude), specifier);
  return signed(text, isNegative, specifier);
}

function decimal(number: ParsedDecimal, { conversion, flags, precision = DEFAULT_PRECISION }: Specifier): string {
  const point = precision === 0 && flags.includes('#') ? '.' : '';
  if (conversion === 'f') return fixed(number, precision) + point;
  if (conversion === 'e') return scientific(number, precision).replace('e', `${point}e`);
  const significant = Math.max(precision, 1);
  const exponent = roundedExponent(number, significant);
  const isPlain = exponent >= -4 && exponent < significant;
  return isPlain ? fixed(number, significant - exponent - 1) : scientific(number, significant - 1);
}

function fixed({ unscaled, scale }: ParsedDecimal, places: number): string {
  if (scale > places) return formatDecimal(dropDigits(unscaled, scale - places, 'halfUp'), places);
  const digits = (String(unscaled) + '0'.repeat(places - scale)).padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function scientific(number: ParsedDecimal, places: number): string {
  const exponent = roundedExponent(number, places + 1);
  const mantissa = fixed({ unscaled: number.unscaled, scale: number.scale + exponent }, places);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** The power of ten of the first digit, once the number is rounded to so many significant digits. */
function roundedExponent({ unscaled, scale }: ParsedDecimal, significant: number): number {
  if (unscaled === 0) return 0;
  const excess = Math.max(digitCount(unscaled) - significant, 0);
  const rounded = excess > 0 ? dropDigits(unscaled, excess, 'halfUp') : unscaled;
  return digitCount(rounded) + excess - scale - 1;
}

function hexadecimal(magnitude: number): string {
  if (magnitude === 0) return '0x0.0p0';
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(magnitude);
  const biasedExponent = bytes.readUInt16BE() >> 4;
  const fraction = bytes.toString('hex').slice(3).replace(/0+$/, '') || '0';
  return biasedExponent === 0 ? `0x0.${fraction}p-1022` : `0x1.${fraction}p${biasedExponent - 1023}`;
}

function signed(magnitude: string, isNegative: boolean, { flags, width }: Specifier): string {
  const grouped = flags.includes(',') ? magnitude.replace(/^\d+/, withCommas) : magnitude;
  const negativeMarks = flags.includes('(') ? ['(', ')'] : ['-', ''];
  const [before, after] = isNegative ? negativeMarks : [/[+ ]/.exec(flags)?.[0] ?? '', ''];
  return before + (flags.includes('0') ? grouped.padStart(width - before.length - after.length, '0') : grouped) + after;
}

function withCommas(digits: string): string {
  return digits.replace(/\B(?=(\d{3})+$)/g, ',');
}
