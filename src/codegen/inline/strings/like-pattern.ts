import { ANY_ASCII } from '../../../columns/bytes/search.ts';
import { encodeUtf8 } from '../../../types/utf8.ts';

/** The bytes between a pattern's `%` signs, with ANY_ASCII for `_`. Nothing for a pattern that is not valid. */
export function likeSegments(pattern: string, escapeCharacter: string): number[][] | undefined {
  const segments: number[][] = [[]];
  const characters = [...pattern];
  for (let index = 0; index < characters.length; index++) {
    const segment = segments[segments.length - 1];
    const isEscape = characters[index] === escapeCharacter;
    const character = characters[isEscape ? ++index : index];
    if (isEscape && !['%', '_', escapeCharacter].includes(character)) return undefined;
    if (!isEscape && character === '%') segments.push([]);
    else if (!isEscape && character === '_') segment.push(ANY_ASCII);
    else segment.push(...encodeUtf8(character));
  }
  return segments;
}
