import { SqlError } from '../../errors/sql-error.ts';
import { type DataType, INT, STRING } from '../../types/data-type.ts';
import { significantPartFor, splitAround, type TextSearch, textSearchFor } from '../collations/text-search.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { bindSearch } from './operand-types.ts';

function partPicker(type: DataType): (text: string, delimiter: string, place: number) => string {
  const search = textSearchFor(type);
  const significant = significantPartFor(type);
  return (text, written, place) => {
    if (place === 0) throw new SqlError('INVALID_INDEX_OF_ZERO', 'Parts count from 1, or from -1 at the end.');
    const delimiter = significant(written);
    const parts = delimiter === '' ? [text] : splitAround(search, text, delimiter);
    return parts.at(place > 0 ? place - 1 : place) ?? '';
  };
}

// In both directions, occurrences of the delimiter may overlap.
function beforeOccurrence(search: TextSearch, text: string, delimiter: string, count: number): string {
  let match = search.find(text, delimiter, 0);
  for (let seen = 1; seen < count && match !== undefined; seen++) match = search.find(text, delimiter, match.start + 1);
  return text.slice(0, match?.start);
}

function afterOccurrence(search: TextSearch, text: string, delimiter: string, count: number): string {
  let match = search.findLast(text, delimiter, text.length);
  for (let seen = 1; seen < count && match !== undefined; seen++) match = search.findLast(text, delimiter, match.start);
  return text.slice(match?.end);
}

export const SPLITTING_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'split_part',
    summary: 'One of the parts that a delimiter separates, counted from 1, or from the end if negative.',
    example: ["SELECT split_part('usr/local/bin', '/', -2)", 'local'],
    parameters: { str: STRING, delimiter: STRING, partNum: INT },
    collation: 'shared',
    bind: bindSearch(),
    prepare: ({ type }) => partPicker(type),
  }),
  scalar({
    name: 'substring_index',
    summary: 'What comes before the nth delimiter or, if `count` is negative, after the nth from the end.',
    example: ["SELECT substring_index('usr/local/bin', '/', 2)", 'usr/local'],
    parameters: { str: STRING, delim: STRING, count: INT },
    collation: 'compared',
    neverFails: true,
    bind: bindSearch(),
    prepare: ({ type }) => {
      const search = textSearchFor(type);
      const significant = significantPartFor(type);
      return (text: string, written: string, count: number) => {
        const delimiter = significant(written);
        if (delimiter === '' || count === 0) return '';
        return (count > 0 ? beforeOccurrence : afterOccurrence)(search, text, delimiter, Math.abs(count));
      };
    },
  }),
];
