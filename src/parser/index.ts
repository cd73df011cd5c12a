import type { DataType } from '../types/data-type.ts';
import { chosenDialect } from '../types/dialect.ts';
import type { Expression, ParsedStatement, Relation } from './ast/index.ts';
import { parsePostgresQuery } from './postgres/index.ts';
import { parseColumnsOrType, parseType } from './spark/data-types.ts';
import { parseAliased } from './spark/expressions/aliases.ts';
import { parseDottedName } from './spark/names.ts';
import { parseQuery as queryRule } from './spark/queries/query.ts';
import { parseFragment, StatementReader } from './spark/statement-reader.ts';
import type { ParseOptions } from './spark/syntax-settings.ts';

export { inlineParameters } from './spark/inline-parameters.ts';
export { type ParseOptions, StatementReader };

/** Reads statements separated by semicolons. Text with nothing but blanks and comments has none. */
export function parseStatements(sql: string, options: ParseOptions): ParsedStatement[] {
  const reader = new StatementReader(sql);
  const statements: ParsedStatement[] = [];
  for (let parsed = reader.next(options); parsed; parsed = reader.next(options)) statements.push(parsed);
  return statements;
}

/** In the dialect that the settings name, which for stored text are those that it was written under. */
export function parseQuery(sql: string, options: ParseOptions): Relation {
  if (chosenDialect(options.settings) === 'postgres') return parsePostgresQuery(sql, options);
  return parseFragment(sql, options, queryRule);
}

/** The expression may have an alias. */
export function parseExpression(sql: string, options: ParseOptions): Expression {
  return parseFragment(sql, options, parseAliased);
}

export function parseDataType(sql: string, options: ParseOptions): DataType {
  return parseFragment(sql, options, parseType);
}

/** Reads a list of columns such as `a INT, b STRING`, which gives a struct, or a single type. */
export function parseSchema(sql: string, options: ParseOptions): DataType {
  return parseFragment(sql, options, parseColumnsOrType);
}

export function parseMultipartName(sql: string, options: ParseOptions): string[] {
  return parseFragment(sql, options, parseDottedName);
}
