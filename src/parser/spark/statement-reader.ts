import { toSqlError } from '../../errors/sql-error.ts';
import type { ParsedStatement, Statement } from '../ast/index.ts';
import { Cursor } from './cursor.ts';
import { mixedParameters } from './inline-parameters.ts';
import { parseScript } from './scripts/compound.ts';
import { parseStatement } from './statements/statement.ts';
import { beginsTransaction } from './statements/transactions.ts';
import { type ParseOptions, syntaxSettings } from './syntax-settings.ts';
import { Lexer } from './tokens/lexer.ts';
import { endsStatement } from './tokens/token.ts';

/** Reads statements one at a time, so that each can be read under the settings that those before it left. */
export class StatementReader {
  private readonly lexer: Lexer;

  constructor(sql: string, offset = 0) {
    this.lexer = new Lexer(sql, offset);
  }

  /** The text, with the variables substituted in what has been read, and where reading goes on. */
  get rest(): { readonly source: string; readonly offset: number } {
    return { source: this.lexer.source, offset: this.lexer.offset };
  }

  /** Undefined when nothing but blanks, comments and semicolons is left. */
  next(options: ParseOptions): ParsedStatement | undefined {
    const cursor = new Cursor(this.lexer, syntaxSettings(options));
    while (cursor.at(';')) cursor.next();
    if (cursor.peek().kind === 'end') return undefined;
    const isScript = cursor.at('BEGIN') && !beginsTransaction(cursor);
    const { tree: statement, text } = cursor.sourced(() =>
      withinStack<Statement>(isScript ? parseScript : parseStatement, cursor),
    );
    if (!endsStatement(cursor.peek())) throw cursor.unexpected('the end of the statement');
    const { count, names } = cursor.markers;
    if (count > 0 && names.size > 0) throw mixedParameters(statement.position);
    return { statement, text, parameterCount: count, parameterNames: [...names] };
  }
}

/** Reads all of `sql` with one rule of the grammar. */
export function parseFragment<T>(sql: string, options: ParseOptions, rule: (cursor: Cursor) => T): T {
  const cursor = new Cursor(new Lexer(sql), syntaxSettings(options));
  const result = withinStack(rule, cursor);
  if (cursor.peek().kind !== 'end') throw cursor.unexpected('the end of the input');
  return result;
}

/** Turns a stack overflow into an error with a class. */
function withinStack<T>(rule: (cursor: Cursor) => T, cursor: Cursor): T {
  try {
    return rule(cursor);
  } catch (thrown) {
    throw toSqlError(thrown);
  }
}
