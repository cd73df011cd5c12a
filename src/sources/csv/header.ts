import { booleanOption, type FormatOptions, GUESS_OPTION, textOption } from '../../functions/options/format-options.ts';

export function positionalName(index: number): string {
  return `_c${index}`;
}

/** As Spark names columns: a blank name is made from the position, and a repeated one gets the position added. */
export function namesFromHeader(header: readonly string[], options: FormatOptions, caseSensitive: boolean): string[] {
  const names = booleanOption(options, GUESS_OPTION, false) ? header.map((name) => name.trim()) : header;
  const keys = caseSensitive ? names : names.map((name) => name.toLowerCase());
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return names.map((name, index) => {
    if (name === '' || name === textOption(options, 'nullValue')) return positionalName(index);
    return counts.get(keys[index]) === 1 ? name : `${name}${index}`;
  });
}
