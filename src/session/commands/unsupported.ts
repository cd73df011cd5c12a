import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';

/** Spark refuses these too, on tables of plain files. */
const ROW_CHANGES = ['DELETE FROM', 'UPDATE', 'MERGE'];

export function unsupported({ name, position }: ast.Unsupported): never {
  if (!ROW_CHANGES.includes(name)) throw notImplemented(name, { position });
  throw new SqlError('UNSUPPORTED_FEATURE.TABLE_OPERATION', `${name} does not work on tables of files.`, {
    position,
    hint: 'Write the rows that should remain to a new table, with CREATE TABLE … AS SELECT.',
  });
}
