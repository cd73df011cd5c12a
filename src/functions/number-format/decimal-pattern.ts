import { SqlError } from '../../errors/sql-error.ts';
import { absExact, type Exact, multiplyExact, rescale } from '../../types/exact.ts';
import {
  digitCount,
  doubleToDecimal,
  formatDecimal,
  type ParsedDecimal,
  parseDecimal,
} from '../../types/number-text.ts';
import { dropDigits } from '../../types/rounding.ts';

/** A pattern of Java's DecimalFormat, such as `$#,##0.00;(#)`. */
export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly multiplier: number;
  readonly groupSize: number;
  readonly minWholeDigits: number;
  readonly maxWholeDigits: number;
  readonly minFractionDigits: number;
  readonly maxFractionDigits: number;
  readonly alwaysShowsPoint: boolean;
  /** 0 for a pattern without an exponent. */
  readonly exponentDigits: number;
}

type Affixes = readonly [prefix: string, suffix: string];

const SUBPATTERN = "((?:'[^']*'|[^#0,.;'])*)([#0,.]*)(?:E(0+))?((?:'[^']*'|[^#0,.;'])*)";
const PATTERN = new RegExp(`^${SUBPATTERN}(?:;${SUBPATTERN})?$`);
const DIGITS = /^([#,]*[0,]*)(?<!,)(?:(\.)(0*)(#*))?$/;
const MAX_FRACTION_DIGITS = 340;

export function groupedPattern(fractionDigits: number): DecimalPattern {
  const digits = Math.min(fractionDigits, MAX_FRACTION_DIGITS);
  return parseDecimalPattern(digits === 0 ? '#,##0' : `#,##0.${'0'.repeat(digits)}`);
}

export function parseDecimalPattern(pattern: string): DecimalPattern {
  const parts = PATTERN.exec(pattern);
  const digits = parts && DIGITS.exec(parts[2]);
  if (parts === null || digits === null)
    throw new SqlError('INVALID_ARGUMENT', `'${pattern}' is not a number pattern.`);
  const [, prefix, number, exponent = '', suffix, negativePrefix, , , negativeSuffix] = parts;
  const [, grouped, point, required = '', optional = ''] = digits;
  const whole = grouped.replaceAll(',', '');
  // With a point but no 0, the # next to the point counts as one.
  const impliesZero = point !== undefined && !number.includes('0');
  const unquoted = (prefix + suffix).replace(/'[^']*'/g, '');
  const positive: Affixes = [affixText(prefix), affixText(suffix)];
  const negative: Affixes = [affixText(negativePrefix ?? prefix), affixText(negativeSuffix ?? suffix)];
  return {
    positive,
    negative: negative.join() === positive.join() ? [`-${positive[0]}`, positive[1]] : negative,
    multiplier: unquoted.includes('%') ? 100 : unquoted.includes('‰') ? 1000 : 1,
    groupSize: grouped.includes(',') ? grouped.length - grouped.lastIndexOf(',') - 1 : 0,
    minWholeDigits: impliesZero && whole !== '' ? 1 : whole.replaceAll('#', '').length,
    maxWholeDigits: whole.length,
    minFractionDigits: impliesZero && whole === '' && optional !== '' ? 1 : required.length,
    maxFractionDigits: required.length + optional.length,
    alwaysShowsPoint: point !== undefined && (whole === '' || required + optional === ''),
    exponentDigits: exponent.length,
  };
}

function affixText(affix: string): string {
  return affix.replace(/'([^']*)'|¤/g, (_, quoted?: string) => (quoted === undefined ? '$' : quoted || "'"));
}

export function formatExactByPattern(pattern: DecimalPattern, unscaled: Exact, scale: number): string {
  const [prefix, suffix] = unscaled < 0 ? pattern.negative : pattern.positive;
  return (
    prefix + magnitudeText(pattern, { unscaled: multiplyExact(absExact(unscaled), pattern.multiplier), scale }) + suffix
  );
}

export function formatDoubleByPattern(pattern: DecimalPattern, value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  const [prefix, suffix] = value < 0 || Object.is(value, -0) ? pattern.negative : pattern.positive;
  const magnitude = Math.abs(value) * pattern.multiplier;
  if (magnitude === Infinity) return `${prefix}∞${suffix}`;
  const shortest = doubleToDecimal(magnitude);
  // What looks like a tie in the shortest digits is settled by the digits beyond them.
  const mayTie = shortest.scale === pattern.maxFractionDigits + 1;
  return prefix + magnitudeText(pattern, (mayTie && parseDecimal(magnitude.toPrecision(60))) || shortest) + suffix;
}

function magnitudeText(pattern: DecimalPattern, { unscaled, scale }: ParsedDecimal): string {
  if (pattern.exponentDigits === 0) return fixedText(pattern, toScale(unscaled, scale, pattern.maxFractionDigits));
  const { minWholeDigits, maxWholeDigits, maxFractionDigits } = pattern;
  const excess = Math.max(0, digitCount(unscaled) - maxWholeDigits - maxFractionDigits);
  const significant = dropDigits(unscaled, excess, 'halfEven');
  const wholeDigits = digitCount(significant) + excess - scale;
  const isEngineering = maxWholeDigits > 1 && maxWholeDigits > minWholeDigits;
  const shift = isEngineering
    ? Math.floor((wholeDigits - 1) / maxWholeDigits) * maxWholeDigits
    : wholeDigits - minWholeDigits;
  const exponent = unscaled === 0 ? 0 : shift;
  const mantissaScale = Math.max(maxFractionDigits, scale - excess + exponent);
  const mantissa = fixedText(
    { ...pattern, groupSize: 0, maxFractionDigits: mantissaScale },
    rescale(significant, scale - excess + exponent, mantissaScale),
  );
  return `${mantissa}E${exponent < 0 ? '-' : ''}${String(Math.abs(exponent)).padStart(pattern.exponentDigits, '0')}`;
}

function toScale(unscaled: Exact, from: number, to: number): Exact {
  return to >= from ? rescale(unscaled, from, to) : dropDigits(unscaled, from - to, 'halfEven');
}

/** `unscaled` has the pattern's greatest number of fraction digits. */
function fixedText(pattern: DecimalPattern, unscaled: Exact): string {
  const [allWhole, allFraction = ''] = formatDecimal(unscaled, pattern.maxFractionDigits).split('.');
  const fraction = allFraction.replace(/0+$/, '').padEnd(pattern.minFractionDigits, '0');
  const whole = allWhole.replace(/^0/, '').padStart(pattern.minWholeDigits, '0') || (fraction === '' ? '0' : '');
  const separated = (digit: string, index: number): string =>
    index > 0 && (whole.length - index) % pattern.groupSize === 0 ? `,${digit}` : digit;
  const grouped = pattern.groupSize === 0 ? whole : [...whole].map(separated).join('');
  return fraction === '' && !pattern.alwaysShowsPoint ? grouped : `${grouped}.${fraction}`;
}
