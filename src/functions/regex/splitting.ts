import { literal } from '../../plan/build.ts';
import { collationOf, traitsOf } from '../../types/collations/names.ts';
import { arrayType, type DataType, INT, mapType, STRING } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import type { MapEntry } from '../../types/value.ts';
import { checkSearchable, splitAround, textSearchFor } from '../collations/text-search.ts';
import { mapBuilder } from '../collections/map-builder.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { checkPieceCount } from '../limits/result-size.ts';
import { optional } from '../parameters.ts';
import { charactersOf } from '../strings/code-points.ts';
import type { JavaRegex } from './java/java-regex.ts';
import {
  checkKeepsTrailingSpaces,
  checkMatchable,
  firstMatch,
  nextMatch,
  regexCompiler,
  withoutHalves,
} from './matching.ts';

/** Gives at most `limit` pieces, if that is positive; the last holds the rest. */
type Splitter = (text: string, separator: string, limit: number) => string[];

function splitAtMatches(regex: JavaRegex, text: string, limit: number): string[] {
  const pieces: string[] = [];
  let from = 0;
  let match = firstMatch(regex, text);
  for (; match !== null && pieces.length !== limit - 1; match = nextMatch(regex, match)) {
    const end = match.index + match[0].length;
    if (end > 0) pieces.push(text.slice(from, match.index));
    checkPieceCount(pieces.length);
    from = end;
  }
  pieces.push(text.slice(from));
  return pieces;
}

function splitIntoCharacters(text: string, limit: number, dropsRest: boolean): string[] {
  const characters = charactersOf(text);
  if (limit <= 0 || limit >= characters.length) return characters;
  return [...characters.slice(0, limit - 1), characters.slice(limit - 1, dropsRest ? limit : undefined).join('')];
}

function regexSplitter(type: DataType, dropsRest = false): Splitter {
  const compile = regexCompiler(type);
  return (text, pattern, limit) =>
    pattern === '' && text !== ''
      ? splitIntoCharacters(text, limit, dropsRest)
      : splitAtMatches(compile(pattern), text.toWellFormed(), limit).map(withoutHalves);
}

/** Under a collation, the delimiters of `str_to_map` are plain text. */
function collatedSplitter(type: DataType): Splitter {
  const search = textSearchFor(type);
  return (text, separator, limit) => {
    if (separator === '') return text === '' ? [text] : splitIntoCharacters(text, limit, false);
    if (limit <= 0) return splitAround(search, text, separator);
    const match = search.find(text, separator, 0);
    return match === undefined ? [text] : [text.slice(0, match.start), text.slice(match.end)];
  };
}

export const REGEX_SPLIT_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'split',
    summary: 'The pieces of a string between the matches of a regular expression; at most `limit`, if it is positive.',
    example: ["SELECT split('a, b;c', '[,;] ?')", '["a","b","c"]'],
    parameters: { str: STRING, regex: STRING, limit: optional(INT, literal(-1, INT)) },
    bind: (call) => {
      checkMatchable(call);
      return { type: arrayType(call.args[0].type) };
    },
    prepare: ({ argTypes, env }) =>
      regexSplitter(argTypes[0], booleanSetting(env, 'spark.sql.legacy.truncateForEmptyRegexSplit', false)),
  }),
  scalar({
    name: 'str_to_map',
    summary: 'Reads a map from text, given regular expressions for what separates entries, and keys from values.',
    example: ["SELECT str_to_map('x=1&y=2', '&', '=')", '{"x":"1","y":"2"}'],
    parameters: {
      text: STRING,
      pairDelim: optional(STRING, literal(',', STRING)),
      keyValueDelim: optional(STRING, literal(':', STRING)),
    },
    collation: 'shared',
    bind: (call) => {
      checkSearchable(call);
      checkKeepsTrailingSpaces(call);
      return { type: mapType(call.args[0].type, call.args[0].type) };
    },
    prepare: ({ argTypes: [type], env }) => {
      const splitter = traitsOf(collationOf(type)).family === 'binary' ? regexSplitter : collatedSplitter;
      const [splitEntries, splitEntry] = [splitter(type), splitter(type)];
      const buildMap = mapBuilder(type, env);
      return (text: string, betweenEntries: string, afterKey: string) => {
        const entries = splitEntries(text, betweenEntries, -1).map((entry): MapEntry => {
          const [key, value = null] = splitEntry(entry, afterKey, 2);
          return [key, value];
        });
        return buildMap(entries);
      };
    },
  }),
];
