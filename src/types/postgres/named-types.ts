import * as types from '../data-type.ts';
import type { PostgresTag } from './tags.ts';

export function tagged<Type extends types.DataType>(type: Type, postgres: PostgresTag | undefined): Type {
  return { ...type, postgres };
}

export const UNKNOWN = tagged(types.STRING, 'unknown');
export const NAME = tagged(types.STRING, 'name');
export const JSON_TYPE = tagged(types.STRING, 'json');
export const JSONB = tagged(types.STRING, 'jsonb');
export const OID = tagged(types.BIGINT, 'oid');
export const NUMERIC = tagged(types.decimalType(38, 18), 'numeric');
export const INTERVAL = tagged(types.CALENDAR_INTERVAL, 'interval');

const TEXT_TAGS = ['char', 'varchar', 'bpchar', 'uuid', 'aclitem', 'pg_node_tree'] as const;
const NUMBER_TAGS = ['xid', 'regclass', 'regtype', 'regproc', 'regprocedure', 'regnamespace', 'regrole'] as const;

/** By their names in pg_type. */
export const NAMED_TYPES: ReadonlyMap<string, types.DataType> = new Map([
  ...Object.entries({
    bool: types.BOOLEAN,
    int2: types.SMALLINT,
    int4: types.INT,
    int8: types.BIGINT,
    float4: types.FLOAT,
    float8: types.DOUBLE,
    numeric: NUMERIC,
    text: types.STRING,
    bytea: types.BINARY,
    date: types.DATE,
    time: types.TIME,
    timestamp: types.TIMESTAMP_NTZ,
    timestamptz: types.TIMESTAMP,
    interval: INTERVAL,
    unknown: UNKNOWN,
    name: NAME,
    json: JSON_TYPE,
    jsonb: JSONB,
    oid: OID,
    int2vector: tagged(types.arrayType(types.SMALLINT), 'int2vector'),
    oidvector: tagged(types.arrayType(OID), 'oidvector'),
  }),
  ...TEXT_TAGS.map((tag) => [tag, tagged(types.STRING, tag)] as const),
  ...NUMBER_TAGS.map((tag) => [tag, tagged(types.BIGINT, tag)] as const),
]);

export function isVector({ postgres }: types.DataType): boolean {
  return postgres === 'int2vector' || postgres === 'oidvector';
}

export function isJsonText({ postgres }: types.DataType): boolean {
  return postgres === 'json' || postgres === 'jsonb';
}

/** regclass and its kin. */
export function isReference({ postgres }: types.DataType): boolean {
  return postgres?.startsWith('reg') === true;
}
