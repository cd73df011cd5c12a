import { notImplemented } from '../errors/sql-error.ts';
import type { DataType } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import type { Expression, ParsedStatement, Relation } from './ast/index.ts';

export type ParseOptions = Pick<Environment, 'ansi' | 'settings'>;

/** Reads statements separated by semicolons. Text with nothing but blanks and comments has none. */
export function parseStatements(_sql: string, _options: ParseOptions): ParsedStatement[] {
  throw notImplemented('parsing statements');
}

export function parseQuery(_sql: string, _options: ParseOptions): Relation {
  throw notImplemented('parsing queries');
}

export function parseExpression(_sql: string, _options: ParseOptions): Expression {
  throw notImplemented('parsing expressions');
}

export function parseDataType(_sql: string, _options: ParseOptions): DataType {
  throw notImplemented('parsing types');
}

/** Reads a list of columns such as `a INT, b STRING`, which gives a struct, or a single type. */
export function parseSchema(_sql: string, _options: ParseOptions): DataType {
  throw notImplemented('parsing schemas');
}

export function parseMultipartName(_sql: string, _options: ParseOptions): string[] {
  throw notImplemented('parsing names');
}
