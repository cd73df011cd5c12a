import { notImplemented } from '../../../errors/sql-error.ts';
import type { ColumnDefinition, CreateFunction, CreateSqlFunction, NullInput } from '../../ast/index.ts';
import { parseStringAfter } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseField, parseType } from '../data-types.ts';
import { parseExpression } from '../expressions/expression.ts';
import { startsQuery } from '../lookahead.ts';
import { parseObjectName } from '../object-names.ts';
import { parseQuery } from '../queries/query.ts';
import { atColumnConstraint, parseColumnDefinition } from './columns.ts';
import { acceptIfNotExists, type ClauseReaders, parseUnorderedClauses } from './phrases.ts';

type FunctionHead = Pick<CreateFunction, 'position' | 'replace' | 'temporary' | 'ifNotExists' | 'name'>;

interface Characteristics extends Pick<CreateSqlFunction, 'comment' | 'deterministic' | 'dataAccess'> {
  readonly language: string;
  readonly onNullInput: NullInput;
  readonly source: string;
  readonly security: true;
}

const CHARACTERISTICS: ClauseReaders<Characteristics> = {
  comment: (cursor) => parseStringAfter(cursor, 'COMMENT'),
  deterministic: (cursor) =>
    cursor.accept('NOT', 'DETERMINISTIC') ? false : cursor.accept('DETERMINISTIC') || undefined,
  dataAccess: acceptDataAccess,
  language: (cursor) => (cursor.accept('LANGUAGE') ? cursor.next().key : undefined),
  onNullInput: acceptNullInput,
  source: (cursor) => parseStringAfter(cursor, 'AS'),
  security: (cursor) => cursor.accept('SQL', 'SECURITY', 'DEFINER') || undefined,
};

/** Characteristics that are in Spark's grammar, and that it refuses. */
const REFUSED = ['SPECIFIC', 'NO SQL', 'MODIFIES SQL DATA', 'SQL SECURITY INVOKER'];

/** What follows the word FUNCTION. */
export function parseCreateFunction(
  cursor: Cursor,
  modifiers: Pick<FunctionHead, 'position' | 'replace' | 'temporary'>,
): CreateFunction {
  const head = { ...modifiers, ifNotExists: acceptIfNotExists(cursor), name: parseObjectName(cursor) };
  checkHead(cursor, head);
  if (cursor.at('AS')) throw notImplemented('functions that are Java classes', { position: cursor.position });
  const parameters = cursor.parenthesizedListOrEmpty(parseParameter);
  const returns = !cursor.at('RETURNS', 'NULL') && cursor.accept('RETURNS') ? parseReturnType(cursor) : undefined;
  const clauses = parseUnorderedClauses(cursor, CHARACTERISTICS);
  const { comment, deterministic, dataAccess, onNullInput, source, language = 'SQL' } = clauses;
  const declaration = { kind: 'createFunction', ...head, parameters, returns, comment, deterministic } as const;
  const refused = REFUSED.find((phrase) => cursor.at(...phrase.split(' ')));
  if (refused) throw cursor.invalid(`A function cannot have ${refused}.`);
  if (language === 'JAVASCRIPT') {
    if (source === undefined) throw cursor.unexpected('AS and the body between $$ and $$');
    return { ...declaration, onNullInput, source };
  }
  if (language !== 'SQL') throw cursor.invalid('The language of a function must be SQL or JAVASCRIPT.', head.position);
  if (onNullInput === 'returnsNull') throw cursor.invalid('A SQL function cannot have RETURNS NULL ON NULL INPUT.');
  if (source !== undefined) {
    throw cursor.error('PARSE_SYNTAX_ERROR', 'A body after AS needs LANGUAGE JAVASCRIPT. SQL goes after RETURN.');
  }
  cursor.expect('RETURN');
  const body: CreateSqlFunction['body'] = startsQuery(cursor)
    ? { kind: 'query', ...cursor.sourced(parseQuery) }
    : { kind: 'expression', ...cursor.sourced(parseExpression) };
  return { ...declaration, dataAccess, body };
}

function checkHead(cursor: Cursor, { position, replace, temporary, ifNotExists, name }: FunctionHead): void {
  if (replace && ifNotExists) {
    const sentence = 'CREATE FUNCTION can have OR REPLACE or IF NOT EXISTS, not both.';
    throw cursor.error('INVALID_SQL_SYNTAX.CREATE_ROUTINE_WITH_IF_NOT_EXISTS_AND_REPLACE', sentence, position);
  }
  if (!temporary) return;
  if (ifNotExists) {
    const sentence = 'A temporary function cannot have IF NOT EXISTS.';
    throw cursor.error('INVALID_SQL_SYNTAX.CREATE_TEMP_FUNC_WITH_IF_NOT_EXISTS', sentence, position);
  }
  if (name.kind === 'name' && name.parts.length > 1) {
    const subclass = name.parts.length === 2 ? 'CREATE_TEMP_FUNC_WITH_DATABASE' : 'MULTI_PART_NAME';
    throw cursor.error(`INVALID_SQL_SYNTAX.${subclass}`, "A temporary function's name has one part.", name.position);
  }
}

function parseParameter(cursor: Cursor): ColumnDefinition {
  const parameter = parseColumnDefinition(cursor);
  if (cursor.at('GENERATED')) {
    const errorClass = 'INVALID_SQL_SYNTAX.CREATE_FUNC_WITH_GENERATED_COLUMNS_AS_PARAMETERS';
    throw cursor.error(errorClass, 'A parameter cannot be generated.');
  }
  if (atColumnConstraint(cursor)) {
    throw cursor.error(
      'INVALID_SQL_SYNTAX.CREATE_FUNC_WITH_COLUMN_CONSTRAINTS',
      'A parameter cannot have constraints.',
    );
  }
  return parameter;
}

function parseReturnType(cursor: Cursor): CreateFunction['returns'] {
  if (!cursor.accept('TABLE')) return { kind: 'scalar', type: parseType(cursor) };
  return { kind: 'table', columns: cursor.at('(') ? cursor.parenthesizedList(parseField) : undefined };
}

function acceptNullInput(cursor: Cursor): NullInput | undefined {
  if (cursor.accept('CALLED', 'ON', 'NULL', 'INPUT')) return 'called';
  return cursor.accept('RETURNS', 'NULL', 'ON', 'NULL', 'INPUT') ? 'returnsNull' : undefined;
}

function acceptDataAccess(cursor: Cursor): CreateSqlFunction['dataAccess'] {
  if (cursor.accept('CONTAINS', 'SQL')) return 'containsSql';
  return cursor.accept('READS', 'SQL', 'DATA') ? 'readsSqlData' : undefined;
}
