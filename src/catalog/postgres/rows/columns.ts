import type { SystemRow } from '../../../functions/postgres/catalog/system-catalog.ts';
import { type Inventory, type ListedColumn, listColumns } from '../inventory.ts';
import { oidOfKey } from '../oids.ts';
import { describeType, standardType, storageFacts } from '../type-facts.ts';
import { isWritable, standardName } from './relations.ts';
import type { RowSources } from './row-source.ts';

export const COLUMN_ROWS: RowSources = {
  pg_attribute: (inventory, { attrelid }) =>
    inventory.columns(({ oid }) => oid === (attrelid ?? oid)).map(attributeRow),
  pg_attrdef: (inventory) =>
    inventory
      .userRelations()
      .flatMap((relation) => listColumns(relation))
      .filter(({ defaultText }) => defaultText !== undefined)
      .map(({ relation, name, position, defaultText }) => ({
        oid: oidOfKey(`default ${relation.oid} ${name}`),
        adrelid: relation.oid,
        adnum: position,
        adbin: defaultText,
      })),
  columns: (inventory, { table_schema, table_name }) =>
    inventory
      .columns(({ schema, name }) => schema === (table_schema ?? schema) && name === (table_name ?? name))
      .map((column) => standardRow(column, inventory)),
};

function attributeRow({ relation, name, type, position, notNull, defaultText }: ListedColumn): SystemRow {
  const { oid, base, isArray, modifier } = describeType(type);
  const { length, isByValue, alignment, storage, collation } = storageFacts(base, isArray);
  return {
    attrelid: relation.oid,
    attname: name,
    atttypid: oid,
    attstattarget: -1,
    attlen: length,
    attnum: position,
    attndims: isArray ? 1 : 0,
    attcacheoff: -1,
    atttypmod: modifier,
    attbyval: isByValue,
    attalign: alignment,
    attstorage: storage,
    attcompression: '',
    attnotnull: notNull === true && !relation.isView,
    atthasdef: defaultText !== undefined,
    attidentity: '',
    attgenerated: '',
    attislocal: true,
    attcollation: collation,
  };
}

function standardRow(column: ListedColumn, inventory: Inventory): SystemRow {
  const { relation, name, type, position, notNull, defaultText } = column;
  return {
    ...standardName(relation, inventory),
    ...standardType(type, inventory.sources.server.databaseName),
    column_name: name,
    ordinal_position: position,
    column_default: defaultText,
    is_nullable: notNull && !relation.isView ? 'NO' : 'YES',
    dtd_identifier: String(position),
    is_self_referencing: 'NO',
    is_identity: 'NO',
    identity_cycle: 'NO',
    is_generated: 'NEVER',
    is_updatable: isWritable(relation) ? 'YES' : 'NO',
  };
}
