import { BUILTIN_TYPES, type BuiltinType } from '../../../functions/postgres/catalog/builtin-types.ts';
import type { SystemRow } from '../../../functions/postgres/catalog/system-catalog.ts';
import { C_COLLATION_OID, CATALOG_SCHEMA_OID, DEFAULT_COLLATION_OID, OWNER_OID } from '../oids.ts';
import { builtinRoutineOid, codecNames } from '../routines.ts';
import { CATALOG_SCHEMA } from '../schema-names.ts';
import { storageFacts } from '../type-facts.ts';
import type { RowSources } from './row-source.ts';

const PREFERRED = new Set(['bool', 'text', 'oid', 'float8', 'inet', 'timestamptz', 'interval', 'varbit']);

/** Types that are no arrays, and yet take a subscript. */
const ELEMENT_OIDS: Readonly<Record<string, number>> = { name: 18, int2vector: 21, oidvector: 26 };

const COLLATIONS = [
  { oid: DEFAULT_COLLATION_OID, collname: 'default', collprovider: 'd' },
  { oid: C_COLLATION_OID, collname: 'C', collprovider: 'c', collcollate: 'C', collctype: 'C' },
  { oid: 951, collname: 'POSIX', collprovider: 'c', collcollate: 'POSIX', collctype: 'POSIX' },
];

export const TYPE_ROWS: RowSources = {
  pg_type: () => [
    ...BUILTIN_TYPES.map(baseRow),
    ...BUILTIN_TYPES.filter(({ arrayOid }) => arrayOid !== 0).map(arrayRow),
  ],
  pg_collation: () =>
    COLLATIONS.map((collation) => ({
      ...collation,
      collnamespace: CATALOG_SCHEMA_OID,
      collowner: OWNER_OID,
      collisdeterministic: true,
      collencoding: -1,
    })),
  collations: ({ sources }) =>
    COLLATIONS.map(({ collname }) => ({
      collation_catalog: sources.server.databaseName,
      collation_schema: CATALOG_SCHEMA,
      collation_name: collname,
      pad_attribute: 'NO PAD',
    })),
};

function baseRow(type: BuiltinType): SystemRow {
  const { oid, name, category, arrayOid } = type;
  return {
    ...sharedColumns(type, false),
    oid,
    typname: name,
    typtype: category === 'P' || category === 'X' ? 'p' : 'b',
    typcategory: category,
    typispreferred: PREFERRED.has(name),
    typelem: ELEMENT_OIDS[name],
    typarray: arrayOid,
  };
}

function arrayRow(element: BuiltinType): SystemRow {
  const isPseudo = element.name === 'record';
  return {
    ...sharedColumns(element, true),
    oid: element.arrayOid,
    typname: `_${element.name}`,
    typtype: isPseudo ? 'p' : 'b',
    typcategory: isPseudo ? 'P' : 'A',
    typelem: element.oid,
  };
}

function sharedColumns(type: BuiltinType, isArray: boolean): SystemRow {
  const { length, isByValue, alignment, storage, collation } = storageFacts(type, isArray);
  const [typinput, typoutput, typreceive, typsend] = codecNames(isArray ? 'array' : type.name).map(builtinRoutineOid);
  return {
    typnamespace: CATALOG_SCHEMA_OID,
    typowner: OWNER_OID,
    typlen: length,
    typbyval: isByValue,
    typisdefined: true,
    typdelim: ',',
    typinput,
    typoutput,
    typreceive,
    typsend,
    typalign: alignment,
    typstorage: storage,
    typtypmod: -1,
    typcollation: collation,
  };
}
