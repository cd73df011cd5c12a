import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { listOf, type Translators, translateNode } from '../parse-tree.ts';
import { translateSelect } from '../queries/query.ts';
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

function translateExplain({ query, options }: pg.ExplainStmt, source: StatementSource): ast.Statement {
  const names = listOf(options, 'DefElem').map(({ defname }) => defname);
  const unknown = names.find((name) => name !== 'verbose' && name !== 'costs');
  if (unknown !== undefined) throw notImplemented(`the option ${unknown.toUpperCase()} of EXPLAIN`);
  const mode = names.includes('verbose') ? 'extended' : 'simple';
  return { kind: 'explain', position: source.position, mode, statement: translateStatement(query, source) };
}
