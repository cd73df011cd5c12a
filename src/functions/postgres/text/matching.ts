import { arrayType, BOOLEAN, type DataType, INT, STRING } from '../../../types/data-type.ts';
import type { Row, Value } from '../../../types/value.ts';
import { type FunctionDefinition, generator, type ScalarFunction } from '../../definition.ts';
import { optional } from '../../parameters.ts';
import { rememberLast } from '../../remember-last.ts';
import { oneColumn } from '../arrays/set-functions.ts';
import { type Overload, overloaded } from '../overloads.ts';
import { compileRegex, likePattern, similarPattern } from './patterns.ts';

type Compiler = (pattern: string, flags?: string) => RegExp;

/** Compiles a pattern again only when it or its flags change. */
function regexCache(): Compiler {
  const forFlags = rememberLast((flags) => rememberLast((pattern) => compileRegex(pattern, flags)));
  return (pattern, flags = '') => {
    const regex = forFlags(flags)(pattern);
    regex.lastIndex = 0;
    return regex;
  };
}

/** The form `(text, pattern)`. */
export function searching(returns: DataType, search: (text: string, regex: RegExp) => Value, flags?: string): Overload {
  return {
    takes: [STRING, STRING],
    returns,
    prepare: () => {
      const compile = regexCache();
      return (text: string, pattern: string, written = flags) => search(text, compile(pattern, written));
    },
  };
}

function withFlags(name: string, form: Overload): ScalarFunction {
  return overloaded(name, [form, { ...form, takes: [...form.takes, STRING] }]);
}

function matches(text: string, regex: RegExp): boolean {
  return regex.test(text);
}

/** The groups, or the whole match where the pattern has none. */
export function groupsOf(match: RegExpMatchArray): Row {
  return match.length === 1 ? [match[0]] : match.slice(1).map((group) => group ?? null);
}

function firstGroups(text: string, regex: RegExp): Value {
  const match = regex.exec(text);
  return match && groupsOf(match);
}

/** A match of nothing does not split at either end of the text, or just after another match. */
function split(text: string, regex: RegExp): Value {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: match, index } of text.matchAll(regex)) {
    if (match === '' && (index === start || index === text.length)) continue;
    parts.push(text.slice(start, index));
    start = index + match.length;
  }
  return [...parts, text.slice(start)];
}

const replacing: Overload = {
  takes: [STRING, STRING, STRING],
  returns: STRING,
  prepare: () => {
    const compile = regexCache();
    return (text: string, pattern: string, replacement: string, flags = '') => {
      let result = '';
      let start = 0;
      for (const match of text.matchAll(compile(pattern, flags))) {
        const expand = (_: string, code: string): string =>
          code === '\\' ? code : (match[code === '&' ? 0 : Number(code)] ?? '');
        result += text.slice(start, match.index) + replacement.replace(/\\([1-9&\\])/g, expand);
        start = match.index + match[0].length;
        if (!flags.includes('g')) break;
      }
      return result + text.slice(start);
    };
  },
};

function like(operator: string, sparkName: string): ScalarFunction {
  return overloaded(operator, [
    {
      takes: [STRING, STRING],
      as: ([text, pattern], call) => call.call(sparkName, text, call.call('pg_catalog.like_escape', pattern)),
    },
  ]);
}

function negationOf(operator: string): ScalarFunction {
  return overloaded(`!${operator}`, [
    { takes: [STRING, STRING], as: (args, call) => call.call('not', call.call(`pg_catalog.${operator}`, ...args)) },
  ]);
}

export const MATCHING_FUNCTIONS: readonly FunctionDefinition[] = [
  overloaded('~', [searching(BOOLEAN, matches)]),
  overloaded('~*', [searching(BOOLEAN, matches, 'i')]),
  like('~~', 'like'),
  like('~~*', 'ilike'),
  ...['~', '~*', '~~', '~~*'].map(negationOf),
  withFlags('like_escape', { takes: [STRING], returns: STRING, run: likePattern }),
  withFlags('similar_to_escape', { takes: [STRING], returns: STRING, run: similarPattern }),
  withFlags('regexp_like', searching(BOOLEAN, matches)),
  withFlags('regexp_match', searching(arrayType(STRING), firstGroups)),
  withFlags('regexp_split_to_array', searching(arrayType(STRING), split)),
  withFlags('regexp_replace', replacing),
  overloaded('regexp_count', [searching(INT, (text, regex) => [...text.matchAll(regex)].length)]),
  overloaded('regexp_substr', [searching(STRING, (text, regex) => regex.exec(text)?.[0] ?? null)]),
  overloaded('regexp_instr', [
    searching(INT, (text, regex) => {
      const match = regex.exec(text);
      return match === null ? 0 : [...text.slice(0, match.index)].length + 1;
    }),
  ]),
  generator({
    name: 'regexp_matches',
    parameters: { text: STRING, pattern: STRING, flags: optional(STRING) },
    returns: oneColumn(arrayType(STRING)),
    prepare: () => {
      const compile = regexCache();
      return (text: string, pattern: string, flags = '') => {
        const found = [...text.matchAll(compile(pattern, flags))];
        return (flags.includes('g') ? found : found.slice(0, 1)).map((match) => [groupsOf(match)]);
      };
    },
  }),
];
