import { absExact, type Exact } from '../../types/exact.ts';
import { formatDecimal } from '../../types/number-text.ts';
import type { NumberTemplate } from './template.ts';

/** Writes a decimal by a template. Digits that do not fit turn every digit into #. */
export function writeNumber(template: NumberTemplate, unscaled: Exact, scale: number): string {
  const isNegative = unscaled < 0;
  const [whole, fraction] = digitsFor(template, formatDecimal(absExact(unscaled), scale));
  let text = template.prefixes.reduce((written, token) => withAffix(written, token, isNegative), '');
  text = withGroups(text, template.groups, whole);
  if (template.hasPoint) text = `${text.replace(/ $/, '0')}.${fraction}`;
  text = template.suffixes.reduce((written, token) => withAffix(written, token, isNegative), text);
  text = withoutLonePoint(text);
  return text === '' || text === '+' || text === '-' ? '0' : text;
}

function digitsFor({ wholeDigits, scale }: NumberTemplate, plain: string): [whole: string, fraction: string] {
  const [paddedWhole, paddedFraction = ''] = plain.split('.');
  const whole = paddedWhole.replace(/^0+/, '');
  const fraction = paddedFraction.replace(/0+$/, '');
  if (whole.length > wholeDigits || fraction.length > scale) return ['#'.repeat(wholeDigits), '#'.repeat(scale)];
  return [whole.padStart(wholeDigits), fraction.padEnd(scale, '0')];
}

function withGroups(prefix: string, groups: readonly string[], digits: string): string {
  let text = prefix;
  let next = 0;
  for (const [index, group] of groups.entries()) {
    if (index > 0) text = /\d$/.test(text) ? `${text},` : withPadding(text);
    for (const digit of digits.slice(next, next + group.length)) {
      if (digit !== ' ') text += digit;
      else text = group.startsWith('0') ? `${text}0` : withPadding(text);
    }
    next += group.length;
  }
  return text;
}

/** A space goes before a sign, which so stays next to the digits. */
function withPadding(text: string): string {
  return text.replace(/[+<-]*$/, ' $&');
}

function withAffix(text: string, token: string, isNegative: boolean): string {
  switch (token) {
    case 'S':
      return withSign(text, isNegative ? '-' : '+');
    case 'MI':
      return isNegative ? withSign(text, '-') : `${text} `;
    case 'PR':
      return isNegative ? withSign(text, '>') : `${withoutLonePoint(text)}  `;
    case '<':
      return isNegative ? `${text}<` : text;
    default:
      return text + token;
  }
}

function withSign(text: string, sign: string): string {
  return withoutLonePoint(text).replace(/ *$/, `${sign}$&`);
}

function withoutLonePoint(text: string): string {
  return text.replace(/\.(?= |$)/, ' ');
}
