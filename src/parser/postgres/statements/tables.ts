import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { derivedTable, integerConstant, selectFrom } from '../build.ts';
import { fieldsOf, listOf, namesOf, positionOf, required, translateNode } from '../parse-tree.ts';
import { relationName } from '../queries/from.ts';
import { translateQuery, withCommonTables } from '../queries/query.ts';
import { translateType } from '../type-names.ts';
import { isTemporary, objectKind } from './objects.ts';
import type { StatementSource } from './statement.ts';

export function translateInsert(node: pg.InsertStmt, { position }: StatementSource): ast.Insert {
  if (node.onConflictClause) throw notImplemented('ON CONFLICT');
  if (node.returningList) throw notImplemented('RETURNING');
  if (node.selectStmt === undefined) throw notImplemented('DEFAULT VALUES');
  const targets = node.cols && listOf(node.cols, 'ResTarget');
  if (targets?.some(({ indirection }) => indirection)) throw notImplemented('inserting into a part of a column');
  return {
    kind: 'insert',
    position,
    table: relationName(node.relation),
    overwrite: false,
    ifPartitionNotExists: false,
    byName: false,
    castsValues: true,
    columns: targets?.map(({ name }) => required(name)),
    query: withCommonTables(translateQuery(node.selectStmt), node.withClause),
  };
}

export function translateCreateTable(node: pg.CreateStmt, { position }: StatementSource): ast.CreateTable {
  if (node.inhRelations || node.partspec || node.ofTypename) throw notImplemented('INHERITS, PARTITION BY and OF');
  const columns = (node.tableElts ?? []).map((element) =>
    translateNode(element, { ColumnDef: translateColumn }, undefined),
  );
  return { ...newTable({ rel: node.relation, onCommit: node.oncommit }, position, node.if_not_exists), columns };
}

export function translateCreateTableAs(node: pg.CreateTableAsStmt, { position }: StatementSource): ast.CreateTable {
  if (node.objtype !== 'OBJECT_TABLE') throw notImplemented('materialized views');
  return createTableFrom(required(node.into), translateQuery(node.query), position, node.if_not_exists);
}

export function createTableFrom(
  into: pg.IntoClause,
  source: ast.Relation,
  position: number,
  ifNotExists?: boolean,
): ast.CreateTable {
  const star: ast.Star = { kind: 'star', position, qualifier: [], except: [] };
  const input = into.colNames ? selectFrom([star], derivedTable(source, namesOf(into.colNames))) : source;
  const query: ast.Relation = into.skipData
    ? { kind: 'limit', position, input, count: integerConstant(0, position) }
    : input;
  return { ...newTable(into, position, ifNotExists), query };
}

function newTable({ rel, onCommit }: pg.IntoClause, position: number, ifNotExists?: boolean): ast.CreateTable {
  if (onCommit === 'ONCOMMIT_DROP' || onCommit === 'ONCOMMIT_DELETE_ROWS') throw notImplemented('this ON COMMIT');
  return {
    kind: 'createTable',
    position,
    name: relationName(rel),
    mode: ifNotExists ? 'ifNotExists' : 'create',
    external: false,
    temporary: isTemporary(rel),
    columns: [],
    options: {},
    properties: {},
    partitionedBy: [],
  };
}

/** Keys, checks and defaults are refused, since nothing would enforce them. */
function translateColumn(node: pg.ColumnDef): ast.ColumnDefinition {
  const constraints = listOf(node.constraints, 'Constraint');
  const other = constraints.find(({ contype }) => contype !== 'CONSTR_NOTNULL' && contype !== 'CONSTR_NULL');
  if (other !== undefined) {
    throw notImplemented(`the constraint ${other.contype?.replace('CONSTR_', '')}`, { position: positionOf(other) });
  }
  return {
    position: positionOf(node),
    name: required(node.colname),
    type: translateType(required(node.typeName)),
    notNull: constraints.some(({ contype }) => contype === 'CONSTR_NOTNULL'),
  };
}

export function translateAlterTable(node: pg.AlterTableStmt, { position }: StatementSource): ast.AlterTable {
  const commands = listOf(node.cmds, 'AlterTableCmd');
  if (node.missing_ok || commands.some(({ subtype, missing_ok }) => subtype !== 'AT_AddColumn' || missing_ok)) {
    throw notImplemented('this form of ALTER TABLE');
  }
  const columns = commands.map(({ def }) => ({ ...translateColumn(required(fieldsOf(def, 'ColumnDef'))), parent: [] }));
  const name = relationName(node.relation);
  return { kind: 'alterTable', position, target: 'table', name, action: { kind: 'addColumns', columns } };
}

export function translateRename(node: pg.RenameStmt, { position }: StatementSource): ast.AlterTable {
  const { renameType } = node;
  if (renameType !== 'OBJECT_TABLE' && renameType !== 'OBJECT_VIEW') {
    throw notImplemented(`RENAME ${objectKind(renameType)}`);
  }
  const target = renameType === 'OBJECT_VIEW' ? 'view' : 'table';
  const to = relationName({ ...node.relation, relname: node.newname });
  return { kind: 'alterTable', position, target, name: relationName(node.relation), action: { kind: 'rename', to } };
}

export function translateTruncate({ relations }: pg.TruncateStmt, { position }: StatementSource): ast.TruncateTable {
  const [table, another] = listOf(relations, 'RangeVar');
  if (another !== undefined) throw notImplemented('truncating several tables in one statement');
  return { kind: 'truncateTable', position, name: relationName(table) };
}

export function translateIndex({ relation, unique }: pg.IndexStmt, { position }: StatementSource): ast.CreateIndex {
  if (unique) throw notImplemented('unique indexes');
  return { kind: 'createIndex', position, table: relationName(relation) };
}
