import type * as pg from 'libpg-query';
import type * as ast from '../../ast/index.ts';
import { aliased, columnNamed, selectFrom } from '../build.ts';
import { fieldsOf, listOf, required } from '../parse-tree.ts';
import { relationName } from '../queries/from.ts';
import type { StatementSource } from './statement.ts';

export function translateShow({ name }: pg.VariableShowStmt, source: StatementSource): ast.Statement {
  const { position } = source;
  if (name !== 'all') return { kind: 'showSetting', position, key: keyAsWritten(name, source) };
  const [key, value, summary] = ['name', 'setting', 'short_desc'].map((column) => columnNamed(column, position));
  const settings = relationName({ schemaname: 'pg_catalog', relname: 'pg_settings', location: position });
  const query = selectFrom([key, value, aliased(summary, 'description')], { kind: 'table', position, name: settings });
  return { kind: 'query', position, query };
}

export function translateSet(node: pg.VariableSetStmt, source: StatementSource): ast.Statement {
  const { position } = source;
  if (node.kind === 'VAR_RESET_ALL') return { kind: 'reset', position };
  if (node.kind === 'VAR_SET_MULTI') return setTransactionMode(node, position);
  const key = keyAsWritten(node.name, source);
  if (node.kind === 'VAR_RESET' || node.kind === 'VAR_SET_DEFAULT') return { kind: 'reset', position, key };
  return { kind: 'set', position, key, value: required(node.args).map(valueText).join(', '), isLocal: node.is_local };
}

/** SET TRANSACTION, and SET SESSION CHARACTERISTICS, which sets the defaults. */
function setTransactionMode({ name, args }: pg.VariableSetStmt, position: number): ast.SetSetting {
  const [{ defname, arg }] = listOf(args, 'DefElem');
  const text = valueText(arg);
  const value = defname === 'transaction_isolation' ? text : text === '1' ? 'on' : 'off';
  return { kind: 'set', position, key: `${name === 'TRANSACTION' ? '' : 'default_'}${defname}`, value };
}

/** The grammar folds names to lower case, and the keys of Spark's settings have capitals. */
function keyAsWritten(name: string | undefined, { outline }: StatementSource): string {
  const key = required(name);
  const start = key.includes('.') ? outline.toLowerCase().indexOf(key) : -1;
  return start < 0 ? key : outline.slice(start, start + key.length);
}

function valueText(node: pg.Node | undefined): string {
  const constant = fieldsOf(fieldsOf(node, 'TypeCast')?.arg ?? node, 'A_Const');
  const { ival, fval, sval } = required(constant);
  return ival ? String(ival.ival ?? 0) : (fval?.fval ?? sval?.sval ?? '');
}
