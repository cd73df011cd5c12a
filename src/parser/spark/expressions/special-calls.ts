// Functions whose arguments are separated by keywords. Each is also an ordinary function when written with commas.
import type { Expression } from '../../ast/index.ts';
import { atString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { mayStartOperand } from '../lookahead.ts';
import { parseSimpleIdentifier } from '../names.ts';
import { parseAliased } from './aliases.ts';
import { parseValue } from './expression.ts';
import { builtinCall, stringLiteral } from './syntax-nodes.ts';

interface SpecialForm {
  /** Asked with the cursor at the function's name. */
  readonly applies: (cursor: Cursor) => boolean;
  /** Reads what is between the parentheses. */
  readonly parse: (cursor: Cursor) => { name: string; args: Expression[] };
}

const DATETIME_UNITS = new Set(
  'YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND'.split(' '),
);

const SUBSTRING = keywordSeparated('substring', ['FROM'], 'FOR');
const TIMESTAMP_ADD = withDatetimeUnit('timestampadd');
const TIMESTAMP_DIFF = withDatetimeUnit('timestampdiff');

const SPECIAL_FORMS: Readonly<Record<string, SpecialForm>> = {
  DATE_ADD: TIMESTAMP_ADD,
  DATE_DIFF: TIMESTAMP_DIFF,
  DATEADD: TIMESTAMP_ADD,
  DATEDIFF: TIMESTAMP_DIFF,
  EXTRACT: { applies: (cursor) => cursor.peek(3).key === 'FROM', parse: parseExtract },
  OVERLAY: keywordSeparated('overlay', ['PLACING', 'FROM'], 'FOR'),
  POSITION: keywordSeparated('locate', ['IN']),
  STRUCT: {
    applies: () => true,
    parse: (cursor) => ({ name: 'struct', args: cursor.at(')') ? [] : cursor.list(parseAliased) }),
  },
  SUBSTR: SUBSTRING,
  SUBSTRING,
  TIMEDIFF: TIMESTAMP_DIFF,
  TIMESTAMPADD: TIMESTAMP_ADD,
  TIMESTAMPDIFF: TIMESTAMP_DIFF,
  TRIM: { applies: (cursor) => separatorsOf(cursor, 'FROM').includes('FROM'), parse: parseTrim },
};

/** Asked with the cursor at a name that an opening parenthesis follows. */
export function acceptSpecialCall(cursor: Cursor): Expression | undefined {
  const form = SPECIAL_FORMS[cursor.peek().key];
  if (!form?.applies(cursor)) return undefined;
  const position = cursor.next().start;
  const { name, args } = cursor.parenthesized(form.parse);
  return builtinCall(name, args, position);
}

/** The commas directly inside the call's parentheses, and each `keyword` there that an operand follows. */
function separatorsOf(cursor: Cursor, keyword?: string): string[] {
  const separators: string[] = [];
  const end = cursor.pastParentheses(1) - 1;
  for (let ahead = 2; ahead < end; ) {
    const { key } = cursor.peek(ahead);
    if (key === ',' || (key === keyword && mayStartOperand(cursor, ahead + 1))) separators.push(key);
    ahead = key === '(' ? cursor.pastParentheses(ahead) : ahead + 1;
  }
  return separators;
}

function keywordSeparated(name: string, keywords: readonly string[], optionalKeyword?: string): SpecialForm {
  const [first] = keywords;
  return {
    applies: (cursor) => {
      const separators = separatorsOf(cursor, first);
      return separators.includes(first) && !separators.includes(',');
    },
    parse: (cursor) => {
      const args = [parseValue(cursor)];
      for (const keyword of keywords) {
        cursor.expect(keyword);
        args.push(parseValue(cursor));
      }
      if (optionalKeyword && cursor.accept(optionalKeyword)) args.push(parseValue(cursor));
      return { name, args };
    },
  };
}

function withDatetimeUnit(name: string): SpecialForm {
  return {
    applies: (cursor) =>
      (DATETIME_UNITS.has(cursor.peek(2).key) || atString(cursor, 2)) &&
      cursor.peek(3).key === ',' &&
      separatorsOf(cursor).length === 2,
    parse: (cursor) => {
      if (atString(cursor)) {
        const sentence = `The unit of ${name} is written without quotes: one of ${[...DATETIME_UNITS].join(', ')}.`;
        throw cursor.error('INVALID_PARAMETER_VALUE.DATETIME_UNIT', sentence);
      }
      const { text, start } = cursor.next();
      cursor.expect(',');
      return { name, args: [stringLiteral(text, start), ...cursor.list(parseValue)] };
    },
  };
}

function parseExtract(cursor: Cursor): ReturnType<SpecialForm['parse']> {
  const { position } = cursor;
  const field = stringLiteral(parseSimpleIdentifier(cursor), position);
  cursor.expect('FROM');
  return { name: 'extract', args: [field, parseValue(cursor)] };
}

function parseTrim(cursor: Cursor): ReturnType<SpecialForm['parse']> {
  const name = cursor.acceptChoice({ BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' }) ?? 'trim';
  const characters = cursor.at('FROM') ? [] : [parseValue(cursor)];
  cursor.expect('FROM');
  return { name, args: [...characters, parseValue(cursor)] };
}
