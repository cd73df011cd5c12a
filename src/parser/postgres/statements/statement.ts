import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { fieldsOf, listOf, type Translators, translateNode } from '../parse-tree.ts';
import { translateSelect } from '../queries/query.ts';
import { translateCreateFunction } from './functions.ts';
import { translateComment, translateCreateSchema, translateDrop, translateView } from './objects.ts';
import { translateSet, translateShow } from './session.ts';
import {
  createTableFrom,
  translateAlterTable,
  translateCreateTable,
  translateCreateTableAs,
  translateIndex,
  translateInsert,
  translateRename,
  translateTruncate,
} from './tables.ts';

/** The statement as it was written, for the parts that the tree does not keep. */
export interface StatementSource {
  readonly position: number;
  readonly text: string;
  /** The text without its comments and strings, at the same offsets. */
  readonly outline: string;
}

const TRANSLATORS: Translators<ast.Statement, StatementSource> = {
  SelectStmt: translateSelectStatement,
  ExplainStmt: translateExplain,
  InsertStmt: translateInsert,
  CreateStmt: translateCreateTable,
  CreateTableAsStmt: translateCreateTableAs,
  IndexStmt: translateIndex,
  AlterTableStmt: translateAlterTable,
  RenameStmt: translateRename,
  TruncateStmt: translateTruncate,
  ViewStmt: translateView,
  CreateSchemaStmt: translateCreateSchema,
  CreateFunctionStmt: translateCreateFunction,
  CommentStmt: translateComment,
  DropStmt: translateDrop,
  VariableSetStmt: translateSet,
  VariableShowStmt: translateShow,
};

export function translateStatement(node: pg.Node | undefined, source: StatementSource): ast.Statement {
  return translateNode(node, TRANSLATORS, source);
}

function translateSelectStatement(
  { intoClause, ...select }: pg.SelectStmt,
  { position }: StatementSource,
): ast.Statement {
  const query = translateSelect(select);
  return intoClause ? createTableFrom(intoClause, query, position) : { kind: 'query', position, query };
}

function isSwitchedOn({ arg }: pg.DefElem): boolean {
  const number = fieldsOf(arg, 'Integer');
  if (number !== undefined) return (number.ival ?? 0) !== 0;
  return !/^(false|off)$/i.test(fieldsOf(arg, 'String')?.sval ?? '');
}

function translateExplain({ query, options }: pg.ExplainStmt, source: StatementSource): ast.Statement {
  const names = listOf(options, 'DefElem')
    .filter(isSwitchedOn)
    .map(({ defname }) => defname);
  const unknown = names.find((name) => name !== 'verbose' && name !== 'costs' && name !== 'analyze');
  if (unknown !== undefined) throw notImplemented(`the option ${unknown.toUpperCase()} of EXPLAIN`);
  const planMode = names.includes('verbose') ? 'extended' : 'simple';
  const mode = names.includes('analyze') ? 'analyze' : planMode;
  return { kind: 'explain', position: source.position, mode, statement: translateStatement(query, source) };
}
