import { SECONDS_PER_HOUR } from '../units.ts';
import { formatOffset, MAX_OFFSET } from '../zones/time-zone.ts';
import type { FieldToken } from './tokens.ts';

/** One way to write an offset from UTC. */
export interface OffsetStyle {
  write(offset: number): string;
  /** Sticky. Its groups are the sign, hours, minutes and seconds; all are absent for the word that means zero. */
  readonly shape: RegExp;
}

/** By the number of letters: `+01[30]`, `+0130`, `+01:30`, `+0130[15]`, `+01:30[:15]`. */
const DIGIT_SHAPES = [
  '(\\d\\d)([0-5]\\d)?',
  '(\\d\\d)([0-5]\\d)',
  '(\\d\\d):([0-5]\\d)',
  '(\\d\\d)([0-5]\\d)([0-5]\\d)?',
  '(\\d\\d):([0-5]\\d)(?::([0-5]\\d))?',
];

/** For the letters X, x, Z and O. */
export function offsetStyle({ letter, count }: Pick<FieldToken, 'letter' | 'count'>): OffsetStyle {
  if (letter === 'O' || (letter === 'Z' && count === 4)) return gmtStyle(count === 4);
  if (letter === 'Z') return count === 5 ? digitStyle(5, true) : digitStyle(2, false);
  return digitStyle(count, letter === 'X');
}

export function offsetOfMatch([, sign, hours = '0', minutes = '0', seconds = '0']: RegExpExecArray):
  | number
  | undefined {
  const size = Number(hours) * SECONDS_PER_HOUR + Number(minutes) * 60 + Number(seconds);
  if (size > MAX_OFFSET) return undefined;
  return sign === '-' ? 0 - size : size;
}

function digitStyle(count: number, zeroIsZ: boolean): OffsetStyle {
  const write = (offset: number): string => {
    const shown = count < 4 ? Math.trunc(offset / 60) * 60 : offset;
    if (shown === 0 && zeroIsZ) return 'Z';
    const text = count === 1 ? formatOffset(shown).replace(/:00$/, '') : formatOffset(shown);
    return count === 3 || count === 5 ? text : text.replaceAll(':', '');
  };
  return { write, shape: new RegExp(`([+-])${DIGIT_SHAPES[count - 1]}${zeroIsZ ? '|Z' : ''}`, 'iy') };
}

/** `GMT+01:00` in full, else `GMT+1`. */
function gmtStyle(full: boolean): OffsetStyle {
  const write = (offset: number): string => {
    if (offset === 0) return 'GMT';
    const text = formatOffset(offset);
    return `GMT${full ? text : text.replace(/^(.)0/, '$1').replace(/:00$/, '')}`;
  };
  const digits = full ? DIGIT_SHAPES[4] : '(\\d\\d?)(?::([0-5]\\d)(?::([0-5]\\d))?)?';
  return { write, shape: new RegExp(`GMT(?:([+-])${digits})?`, 'iy') };
}
