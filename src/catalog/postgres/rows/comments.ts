import type { SystemRow } from '../../../functions/postgres/catalog/system-catalog.ts';
import { type ListedRelation, listColumns } from '../inventory.ts';
import { listRoutines } from '../routines.ts';
import { systemTableOid } from '../system-tables.ts';
import type { RowSources } from './row-source.ts';

export const COMMENT_ROWS: RowSources = {
  pg_description: (inventory) => [
    ...inventory.schemas().flatMap(({ oid, comment }) => commentRows('pg_namespace', oid, comment)),
    ...inventory.userRelations().flatMap(relationComments),
    ...listRoutines(inventory.sources).flatMap(({ oid, comment }) => commentRows('pg_proc', oid, comment)),
  ],
};

/** Comments inside files are left out, since clients join every listing of tables to pg_description. */
function relationComments(relation: ListedRelation): SystemRow[] {
  const { oid, entry } = relation;
  return [
    ...commentRows('pg_class', oid, 'comment' in entry ? entry.comment : undefined),
    ...listColumns(relation).flatMap(({ comment, position }) => commentRows('pg_class', oid, comment, position)),
  ];
}

function commentRows(table: string, objoid: number, description: string | undefined, objsubid = 0): SystemRow[] {
  return description ? [{ objoid, classoid: systemTableOid(table), objsubid, description }] : [];
}
