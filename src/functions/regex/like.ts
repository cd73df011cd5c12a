import { SqlError } from '../../errors/sql-error.ts';
import { collationOf, traitsOf } from '../../types/collations/names.ts';
import { BOOLEAN, STRING } from '../../types/data-type.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { constant, optional } from '../parameters.ts';
import { characterCount } from '../strings/code-points.ts';
import { checkMatchable } from './matching.ts';

const DEFAULT_ESCAPE = '\\';
const PARAMETERS = { str: STRING, pattern: STRING, escape: optional(constant(STRING)) };

/** The pieces between the pattern's `%` signs, as the source of regular expressions that never backtrack. */
function segmentsOf(pattern: string, escapeCharacter: string): string[] {
  const segments = [''];
  const characters = [...pattern];
  for (let index = 0; index < characters.length; index++) {
    const character = characters[index];
    if (character === escapeCharacter)
      segments[segments.length - 1] += exactly(escaped(characters[++index], escapeCharacter, pattern));
    else if (character === '%') segments.push('');
    else segments[segments.length - 1] += character === '_' ? '.' : exactly(character);
  }
  return segments;
}

function escaped(character: string | undefined, escapeCharacter: string, pattern: string): string {
  if (character === '%' || character === '_' || character === escapeCharacter) return character;
  if (character === undefined)
    throw new SqlError('INVALID_FORMAT.ESC_AT_THE_END', `The pattern '${pattern}' ends in its escape character.`);
  throw new SqlError(
    'INVALID_FORMAT.ESC_IN_THE_MIDDLE',
    `The pattern '${pattern}' escapes '${character}', which needs no escape.`,
  );
}

function exactly(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** Takes the first match of each segment in turn, so that no pattern can take exponential time. */
function compileLike(pattern: string, escapeCharacter: string, ignoresCase: boolean): (text: string) => boolean {
  const segments = segmentsOf(pattern, escapeCharacter);
  const searches = segments.map((segment, index) => {
    const anchor = index === segments.length - 1 ? '$' : '';
    return new RegExp(segment + anchor, `su${index === 0 ? 'y' : 'g'}${ignoresCase ? 'i' : ''}`);
  });
  return (text) => {
    let at = 0;
    for (const search of searches) {
      search.lastIndex = at;
      if (!search.test(text)) return false;
      at = search.lastIndex;
    }
    return true;
  };
}

function likeForm(keyword: 'LIKE' | 'ILIKE'): Omit<ScalarFunction, 'kind' | 'name'> {
  return {
    parameters: PARAMETERS,
    neverFails: ([, pattern, customEscape]) =>
      customEscape === undefined && pattern.kind === 'literal' && !String(pattern.value).includes(DEFAULT_ESCAPE),
    label: ([text, pattern, escapeText = DEFAULT_ESCAPE], { name }) => {
      if (keyword === 'ILIKE') return `${name}(${text}, ${pattern})`;
      return `${text} LIKE ${pattern}${escapeText === DEFAULT_ESCAPE ? '' : ` ESCAPE '${escapeText}'`}`;
    },
    bind: (call) => {
      checkMatchable(call);
      const { args, evaluate } = call;
      const escapeText = args.length > 2 ? evaluate(args[2]) : DEFAULT_ESCAPE;
      if (typeof escapeText === 'string' && characterCount(escapeText) === 1) return { type: BOOLEAN };
      throw new SqlError('INVALID_ESCAPE_CHAR', 'The escape of LIKE must be one character.');
    },
    prepare: ({ argTypes: [type] }) => {
      const ignoresCase = traitsOf(collationOf(type)).ignoresCase;
      const fold = (text: string): string => (keyword === 'ILIKE' ? text.toLowerCase() : text);
      let compiled: { pattern: string; matches: (text: string) => boolean } | undefined;
      return (text: string, pattern: string, escapeCharacter = DEFAULT_ESCAPE) => {
        if (compiled?.pattern !== pattern)
          compiled = { pattern, matches: compileLike(fold(pattern), escapeCharacter, ignoresCase) };
        return compiled.matches(fold(text));
      };
    },
  };
}

export const LIKE_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'like',
    summary: 'Whether a string matches a pattern in which `%` stands for any text and `_` for one character.',
    example: ["SELECT 'firesteel' LIKE 'f_re%'", 'true'],
    ...likeForm('LIKE'),
  }),
  scalar({
    name: 'ilike',
    summary: 'Matches as `like` does, whatever the case.',
    example: ["SELECT 'Firesteel' ILIKE 'fIRE%'", 'true'],
    ...likeForm('ILIKE'),
  }),
];
