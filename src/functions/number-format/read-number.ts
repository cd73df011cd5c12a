import { type Exact, negateExact } from '../../types/exact.ts';
import { parseInteger } from '../../types/number-text.ts';
import type { NumberTemplate } from './template.ts';

const AFFIX_PATTERNS: Readonly<Record<string, string>> = { S: '[+-]?', MI: '-?', $: '\\$', '<': '<?', PR: '>?' };

/** Reads text as an unscaled decimal of the template's scale. Gives NULL where the text does not follow the template. */
export function numberReader(template: NumberTemplate): (text: string) => Exact | null {
  const { groups, scale } = template;
  const affixes = (tokens: readonly string[]): string => tokens.map((token) => AFFIX_PATTERNS[token]).join('');
  const whole = groups.length > 0 ? '[\\d,\\s]*' : '';
  const fraction = template.hasPoint ? `(?:\\.(${scale > 0 ? '[\\d\\s]*' : ''}))?` : '()';
  const syntax = new RegExp(`^(${affixes(template.prefixes)})(${whole})${fraction}(${affixes(template.suffixes)})$`);
  return (text) => {
    const match = syntax.exec(text);
    if (match === null) return null;
    const [prefix, wholeText, fractionText, suffix] = match.slice(1).map((part = '') => part.replace(/\s/g, ''));
    const isBracketed = prefix.startsWith('<');
    if (isBracketed !== suffix.endsWith('>') || fractionText.length > scale || !fitsGroups(wholeText, groups))
      return null;
    const digits = wholeText.replaceAll(',', '');
    if (digits === '' && fractionText === '') return null;
    const magnitude = parseInteger(digits + fractionText.padEnd(scale, '0'));
    const negations = (prefix + suffix).replace(/[^<-]/g, '').length;
    return negations % 2 === 1 ? negateExact(magnitude) : magnitude;
  };
}

/** From the right, a group that starts with 0 needs all of its digits, and any other may have fewer. */
function fitsGroups(text: string, groups: readonly string[]): boolean {
  const found = text === '' ? [] : text.split(',');
  const missing = groups.length - found.length;
  if (missing < 0) return false;
  return groups.every((group, index) => {
    const size = found[index - missing]?.length ?? 0;
    return group.startsWith('0') ? size === group.length : size <= group.length;
  });
}
