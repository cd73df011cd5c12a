import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import { arrayType, BOOLEAN, type DataType, INT, STRING } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { optional } from '../parameters.ts';
import { positionOfOffset } from '../strings/code-points.ts';
import { capturedText, type JavaRegex } from './java/java-regex.ts';
import { checkMatchable, firstMatch, mapMatches, regexCompiler } from './matching.ts';

const PARAMETERS = { str: STRING, regexp: STRING };
const WITH_GROUP = { ...PARAMETERS, idx: optional(INT, literal(1, INT)) };

function searching(
  resultType: (subject: DataType) => DataType,
  search: (regex: JavaRegex, text: string, group: number) => Value,
): Pick<ScalarFunction, 'bind' | 'prepare'> {
  return {
    bind: (call) => {
      checkMatchable(call);
      return { type: resultType(call.args[0].type) };
    },
    prepare: ({ argTypes }) => {
      const compile = regexCompiler(argTypes[0]);
      return (text: string, pattern: string, group: number) => search(compile(pattern), text, group);
    },
  };
}

function groupOf(regex: JavaRegex, match: RegExpExecArray | null, group: number): string {
  const { groups } = regex;
  if (match === null) return '';
  if (group >= 0 && group < groups.length) return capturedText(regex, match, group);
  throw new SqlError(
    'INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX',
    `The pattern has the groups 0 to ${groups.length - 1}, and no group ${group}.`,
  );
}

export const REGEX_SEARCH_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'rlike',
    aliases: ['regexp', 'regexp_like'],
    summary: "Whether a regular expression, in Java's syntax, matches anywhere in a string.",
    example: ["SELECT 'firesteel' RLIKE 'e{2}l$'", 'true'],
    parameters: PARAMETERS,
    label: (args, { name }) => `${name.toUpperCase()}(${args.join(', ')})`,
    ...searching(
      () => BOOLEAN,
      ({ expression }, text) => {
        expression.lastIndex = 0;
        return expression.test(text);
      },
    ),
  }),
  scalar({
    name: 'regexp_extract',
    summary: 'A group of the first match of a regular expression, or an empty string. Group 0 is the whole match.',
    example: ["SELECT regexp_extract('width=80', '([a-z]+)=([0-9]+)', 2)", '80'],
    parameters: WITH_GROUP,
    ...searching(
      (subject) => subject,
      (regex, text, group) => groupOf(regex, firstMatch(regex, text), group),
    ),
  }),
  scalar({
    name: 'regexp_extract_all',
    summary: 'A group of every match of a regular expression.',
    example: ["SELECT regexp_extract_all('x=1 y=2', '([a-z])=')", '["x","y"]'],
    parameters: WITH_GROUP,
    ...searching(arrayType, (regex, text, group) => mapMatches(regex, text, (match) => groupOf(regex, match, group))),
  }),
  scalar({
    name: 'regexp_substr',
    summary: 'The first match of a regular expression, or NULL if there is none or it is empty.',
    example: ["SELECT regexp_substr('room 101', '[0-9]+')", '101'],
    parameters: PARAMETERS,
    ...searching(
      (subject) => subject,
      (regex, text) => firstMatch(regex, text)?.[0] || null,
    ),
  }),
  scalar({
    name: 'regexp_count',
    summary: 'How many times a regular expression matches in a string.',
    example: ["SELECT regexp_count('firesteel', 'e+')", '2'],
    parameters: PARAMETERS,
    ...searching(
      () => INT,
      (regex, text) => mapMatches(regex, text, ({ index }) => index).length,
    ),
  }),
  scalar({
    name: 'regexp_instr',
    summary: 'The position, from 1, of the first match of a regular expression, or 0.',
    example: ["SELECT regexp_instr('room 101', '[0-9]')", '6'],
    parameters: { ...PARAMETERS, idx: optional(INT, literal(0, INT)) },
    // Spark makes no use of the group.
    ...searching(
      () => INT,
      (regex, text) => {
        const match = firstMatch(regex, text);
        return match === null ? 0 : positionOfOffset(text, match.index);
      },
    ),
  }),
];
