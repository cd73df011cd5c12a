import { notImplemented } from '../../../errors/sql-error.ts';
import { absExact, type Exact, rescale } from '../../../types/exact.ts';

/** A sign or a currency symbol, the digits before and after the point, and what follows them. */
const TEMPLATE = /^(FM)?([$%€£ ]*)(S?)([90,G]*)([.D][90]*)?(S|MI)?([$%€£ ]*)$/i;

/** `to_char` of a number, for the templates that reports use: digits, separators, a sign, and symbols around them. */
export function numberWriter(template: string): (unscaled: Exact, scale: number) => string {
  const match = TEMPLATE.exec(template.toUpperCase());
  if (match === null) throw notImplemented(`the number template '${template}'`);
  const [, tight, before, leadingSign, wholePattern, point = '', trailingSign, after] = match;
  const places = Math.max(point.length - 1, 0);
  const placesKept = tight ? Math.max(point.lastIndexOf('0'), 0) : places;
  return (unscaled, scale) => {
    const rounded = rescale(unscaled, scale, places);
    const digits = String(absExact(rounded)).padStart(places, '0');
    const wholeDigits = digits.slice(0, digits.length - places);
    const fraction = digits.slice(wholeDigits.length);
    const shownFraction = fraction.slice(0, placesKept) + fraction.slice(placesKept).replace(/0+$/, '');
    const needsZero = wholeDigits === '' && shownFraction === '';
    const whole = wholePart(wholePattern.replaceAll('G', ','), needsZero ? '0' : wholeDigits);
    const body =
      whole === undefined
        ? (wholePattern + point).replace(/[90]/g, '#').replace('D', '.').replaceAll('G', ',')
        : whole + (point && `.${shownFraction}`);
    const sign = rounded < 0 ? '-' : leadingSign || trailingSign === 'S' ? '+' : ' ';
    const signed = trailingSign ? body + sign : body.replace(/^ */, (blanks) => blanks + sign);
    return before + (tight ? signed.trim() : signed) + after;
  };
}

/** Undefined where the digits do not fit. */
function wholePart(pattern: string, digits: string): string | undefined {
  const slots = pattern.replaceAll(',', '');
  if (digits.length > slots.length) return undefined;
  const zeros = slots.includes('0') ? slots.length - slots.indexOf('0') : 0;
  const filled = [...digits.padStart(zeros, '0').padStart(slots.length)];
  return pattern.replace(/[90]/g, () => filled.shift() ?? '').replace(/^[ ,]+/, (lead) => ' '.repeat(lead.length));
}
