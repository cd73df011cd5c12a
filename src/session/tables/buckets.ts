import type { TableEntry } from '../../catalog/entries.ts';
import { findByName, quoteName } from '../../catalog/names.ts';
import { dataColumns } from '../../catalog/partitions.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { bindFunction } from '../../functions/binding/bind-function.ts';
import type { Bucketing } from '../../parser/ast/index.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { containsType, type Field, INT, isOrderable } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { StatementContext } from '../statement/statement-context.ts';

const MOST_BUCKETS = 100_000;

/** The table has all the columns that its buckets name. */
export function checkBucketing(table: TableEntry): void {
  if (table.bucketing === undefined) return;
  const { count, columns, sortColumns } = table.bucketing;
  if (count < 1 || count > MOST_BUCKETS) {
    throw new SqlError('INVALID_BUCKET_COUNT', `A table has from 1 to ${MOST_BUCKETS} buckets, and not ${count}.`);
  }
  for (const name of columns) {
    const { type } = bucketColumn(dataColumns(table), name);
    if (containsType(type, (part) => part.kind === 'string' && part.collation !== undefined)) {
      throw new SqlError('INVALID_BUCKET_COLUMN_DATA_TYPE', `Rows cannot be put into buckets by ${typeSql(type)}.`);
    }
  }
  for (const name of sortColumns) {
    const { type } = bucketColumn(dataColumns(table), name);
    if (!isOrderable(type)) throw new SqlError('INVALID_STATEMENT', `Buckets cannot be sorted by ${typeSql(type)}.`);
  }
}

/** Where the named columns are among those of the files. */
export function ordinalsOf(names: readonly string[], columns: readonly Field[]): number[] {
  return names.map((name) => columns.indexOf(bucketColumn(columns, name)));
}

/** Spark's number of the bucket for these keys, which its joins and filters rely on. */
export function bucketNumber(keys: readonly Expression[], { count }: Bucketing, context: StatementContext): Expression {
  const hash = bindFunction('hash', { args: keys }, context);
  return bindFunction('pmod', { args: [hash, literal(count, INT)] }, context);
}

/** The session that writes may differ in its case sensitivity from the one that created the table. */
function bucketColumn(columns: readonly Field[], name: string): Field {
  const column = columns.find((each) => each.name === name) ?? findByName(columns, name, { caseSensitive: false });
  if (column !== undefined) return column;
  throw new SqlError('INVALID_STATEMENT', `The partition column ${quoteName([name])} cannot also define buckets.`);
}
