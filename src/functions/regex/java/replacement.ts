import { SqlError } from '../../../errors/sql-error.ts';
import { capturedText, type JavaRegex } from './java-regex.ts';

/** Plain text, and the numbers of groups to insert. */
export type Replacement = readonly (string | number)[];

const TOKEN = /\\(.)|\$\{([a-zA-Z][a-zA-Z0-9]*)\}|\$(\d+)|([^\\$]+)|./gs;

/** Reads Java's syntax: `$1`, `${name}`, and a backslash before a character that stands for itself. */
export function parseReplacement(text: string, { groups, groupNames }: JavaRegex): Replacement {
  const refuse = (fault: string): never => {
    throw new SqlError('INVALID_REGEXP_REPLACE', `The replacement '${text}' ${fault}.`);
  };
  return [...text.matchAll(TOKEN)].flatMap(([token, escaped, name, digits, plain]): Replacement => {
    if (name !== undefined) return [groupNames.get(name) ?? refuse(`names no group with ${token}`)];
    if (digits === undefined) return [escaped ?? plain ?? refuse(`has a stray ${token}`)];
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) < groups.length) length++;
    const group = Number(digits.slice(0, length));
    return group < groups.length ? [group, digits.slice(length)] : refuse(`names no group with ${token}`);
  });
}

export function expandReplacement(replacement: Replacement, regex: JavaRegex, match: RegExpExecArray): string {
  let text = '';
  for (const part of replacement) text += typeof part === 'string' ? part : capturedText(regex, match, part);
  return text;
}
