import { literal } from '../../plan/build.ts';
import { collatorOf } from '../../types/collation.ts';
import { collationOf } from '../../types/collations/names.ts';
import { BOOLEAN, type DataType, INT, STRING } from '../../types/data-type.ts';
import {
  checkSearchable,
  significantPartFor,
  splitExactly,
  type TextSearch,
  textSearchFor,
} from '../collations/text-search.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { asBuffer } from '../encoding/bytes.ts';
import { optional } from '../parameters.ts';
import { offsetOfCharacter, positionOfOffset } from './code-points.ts';
import { binariesOrStrings, bindSearch } from './operand-types.ts';

interface Containment {
  exactly(text: string, sought: string): boolean;
  collated(search: TextSearch, text: string, sought: string): boolean;
}

function asLatin1(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('latin1');
}

function containment({ exactly, collated }: Containment): Omit<ScalarFunction, 'kind' | 'name'> {
  return {
    parameters: { left: 'any', right: 'any' },
    collation: 'compared',
    neverFails: true,
    bind: (call) => {
      const args = binariesOrStrings(call, [0, 1]);
      checkSearchable({ name: call.name, args });
      return { type: BOOLEAN, args };
    },
    prepare: ({ argTypes: [type] }) => {
      if (type.kind === 'binary') return (all: Uint8Array, part: Uint8Array) => exactly(asLatin1(all), asLatin1(part));
      if (collationOf(type) === undefined) return exactly;
      const search = textSearchFor(type);
      const significant = significantPartFor(type);
      return (text: string, sought: string) =>
        significant(sought) === '' || collated(search, significant(text), significant(sought));
    },
  };
}

function locator(type: DataType): (sought: string, text: string, position: number) => number {
  const search = textSearchFor(type);
  const significant = significantPartFor(type);
  return (written, text, position) => {
    if (position < 1) return 0;
    const sought = significant(written);
    if (sought === '') return 1;
    const match = search.find(text, sought, offsetOfCharacter(text, position - 1));
    return match === undefined ? 0 : positionOfOffset(text, match.start);
  };
}

export const SEARCH_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'contains',
    summary: 'Whether a string or binary has another inside it.',
    example: ["SELECT contains('firesteel', 'rest')", 'true'],
    ...containment({
      exactly: (text, sought) => text.includes(sought),
      collated: (search, text, sought) => search.find(text, sought, 0) !== undefined,
    }),
  }),
  scalar({
    name: 'startswith',
    summary: 'Whether a string or binary begins with another.',
    example: ["SELECT startswith('firesteel', 'fire')", 'true'],
    ...containment({
      exactly: (text, sought) => text.startsWith(sought),
      collated: (search, text, sought) => search.find(text, sought, 0)?.start === 0,
    }),
  }),
  scalar({
    name: 'endswith',
    summary: 'Whether a string or binary ends with another.',
    example: ["SELECT endswith('firesteel', 'fire')", 'false'],
    ...containment({
      exactly: (text, sought) => text.endsWith(sought),
      collated: (search, text, sought) => search.findLast(text, sought, text.length)?.end === text.length,
    }),
  }),
  scalar({
    name: 'instr',
    summary: 'The position, from 1, at which a string first has another inside it, or 0.',
    example: ["SELECT instr('firesteel', 'e')", '4'],
    parameters: { str: STRING, substr: STRING },
    collation: 'compared',
    neverFails: true,
    bind: bindSearch(INT),
    prepare: ({ argTypes }) => {
      const locate = locator(argTypes[0]);
      return (text: string, sought: string) => locate(sought, text, 1);
    },
  }),
  scalar({
    name: 'locate',
    aliases: ['position'],
    summary: 'The position, from 1, at which a string first occurs in another at or after `pos`, or 0.',
    example: ["SELECT locate('e', 'firesteel', 5)", '7'],
    parameters: { substr: STRING, str: STRING, pos: optional(INT, literal(1, INT)) },
    collation: 'compared',
    neverFails: true,
    acceptsNulls: true,
    bind: bindSearch(INT),
    prepare: ({ argTypes }) => {
      const locate = locator(argTypes[0]);
      return (sought: string | null, text: string | null, position: number | null) => {
        if (position === null) return 0;
        return sought === null || text === null ? null : locate(sought, text, position);
      };
    },
  }),
  scalar({
    name: 'find_in_set',
    summary: 'The place, from 1, of a string in a list that commas separate, or 0.',
    example: ["SELECT find_in_set('steel', 'flint,steel,tinder')", '2'],
    parameters: { str: STRING, strArray: STRING },
    collation: 'compared',
    returns: INT,
    neverFails: true,
    prepare: ({ argTypes }) => {
      const { compare } = collatorOf(collationOf(argTypes[0]));
      return (sought: string, list: string) =>
        splitExactly(list, ',').findIndex((item) => compare(item, sought) === 0) + 1;
    },
  }),
];
