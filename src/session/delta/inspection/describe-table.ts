import { DELTA } from '../../../catalog/delta-tables.ts';
import { locationUri } from '../../../catalog/paths.ts';
import { notImplemented } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { protocolProperties } from '../../../sources/delta/define/given-properties.ts';
import { layoutOf } from '../../../sources/delta/table/layout.ts';
import type { Row } from '../../../types/value.ts';
import {
  columnRow,
  columnSection,
  DESCRIBE_COLUMNS,
  describeColumn,
  INFO_COLUMNS,
  section,
} from '../../inspection/describe-table.ts';
import { shownProperties } from '../../inspection/redaction.ts';
import { detailText } from '../../inspection/relation-details.ts';
import { propertyRows } from '../../inspection/show-table-parts.ts';
import { type Listing, listing } from '../../statement/action.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { openForReading, type Target } from '../target.ts';

export async function describeTable(statement: ast.DescribeTable, context: StatementContext): Promise<Listing> {
  const { column, extended } = statement;
  if (statement.asJson || statement.partition)
    throw notImplemented('DESCRIBE with PARTITION or AS JSON for a Delta table');
  const target = await openForReading(statement.name, 'DESCRIBE', context);
  const { columns, partitionColumns } = layoutOf(target.snapshot);
  if (column !== undefined)
    return listing(INFO_COLUMNS, () => describeColumn(target, columns, column, extended, context));
  return listing(DESCRIBE_COLUMNS, () => [
    ...columns.map(columnRow),
    ...columnSection('Partition', partitionColumns),
    ...section('Detailed Table Information', extended ? detailRows(target) : []),
  ]);
}

export async function showTableProperties(
  { name, key }: ast.ShowTableProperties,
  context: StatementContext,
): Promise<Listing> {
  const target = await openForReading(name, 'SHOW TBLPROPERTIES', context);
  return listing(['key', 'value'], () => propertyRows(propertiesOf(target), key, target.name));
}

function propertiesOf({ snapshot }: Target): [string, string][] {
  return shownProperties({ ...snapshot.metadata.configuration, ...protocolProperties(snapshot.protocol) });
}

function detailRows(target: Target): Row[] {
  const { name, entry, snapshot } = target;
  const details = {
    Name: name.join('.'),
    Type: entry.kind === 'table' && entry.managed ? 'MANAGED' : 'EXTERNAL',
    Comment: snapshot.metadata.description,
    Location: locationUri(snapshot.root),
    Provider: DELTA,
    'Table Properties': detailText(Object.fromEntries(propertiesOf(target))),
  };
  return Object.entries(details).flatMap(([label, text]) => (text ? [[label, text, '']] : []));
}
