import { internalError } from '../../errors/sql-error.ts';
import {
  type BuiltinType,
  baseTypeOf,
  modifierParts,
  typeOidOf,
} from '../../functions/postgres/catalog/builtin-types.ts';
import type { SystemRow } from '../../functions/postgres/catalog/system-catalog.ts';
import { oidOf, typeModifierOf, wireTypeOf } from '../../results/postgres/type-oids.ts';
import type { DataType } from '../../types/data-type.ts';
import { C_COLLATION_OID, DEFAULT_COLLATION_OID } from './oids.ts';
import { CATALOG_SCHEMA } from './schema-names.ts';

export interface DescribedType {
  readonly oid: number;
  /** That of the elements, for an array. */
  readonly base: BuiltinType;
  readonly isArray: boolean;
  readonly modifier: number;
}

export interface StorageFacts {
  readonly length: number;
  readonly isByValue: boolean;
  readonly alignment: string;
  readonly storage: string;
  readonly collation: number;
}

const ALIGNMENTS: Readonly<Record<number, string>> = { 1: 'c', 2: 's', 8: 'd', 12: 'd', 16: 'd', 64: 'c' };
const BINARY_DIGITS: Readonly<Record<string, number>> = { int2: 16, int4: 32, int8: 64, float4: 24, float8: 53 };
const MAX_TEXT_BYTES = 2 ** 30;
const MAX_BYTES_PER_CHARACTER = 4;
const SECOND_DIGITS = 6;

/** The catalogs give a column the type in which its values are sent. */
export function describeType(type: DataType): DescribedType {
  const oid = typeOidOf(type.postgres ?? '') ?? oidOf(wireTypeOf(type));
  const base = baseTypeOf(oid);
  if (base === undefined) throw internalError(`The type with the OID ${oid} is missing from pg_type.`);
  return { oid, base, isArray: base.oid !== oid, modifier: typeModifierOf(type) };
}

/** How Postgres would store the type, or an array of it. */
export function storageFacts({ name, size, category }: BuiltinType, isArray: boolean): StorageFacts {
  const length = isArray ? -1 : size;
  const alignment = name === 'uuid' ? 'c' : (ALIGNMENTS[size] ?? 'i');
  const varying = name === 'numeric' && !isArray ? 'm' : 'x';
  const collation = name === 'name' ? C_COLLATION_OID : DEFAULT_COLLATION_OID;
  return {
    length,
    isByValue: [1, 2, 4, 8].includes(length),
    alignment: isArray && alignment !== 'd' ? 'i' : alignment,
    storage: length === -1 ? varying : 'p',
    collation: category === 'S' ? collation : 0,
  };
}

/** The columns in which information_schema describes a type. */
export function standardType(type: DataType, databaseName: string): SystemRow {
  const { base, isArray, modifier } = describeType(type);
  return {
    data_type: isArray ? 'ARRAY' : base.sqlName,
    udt_catalog: databaseName,
    udt_schema: CATALOG_SCHEMA,
    udt_name: isArray ? `_${base.name}` : base.name,
    ...(isArray ? {} : standardLimits(base, modifierParts(base, modifier))),
  };
}

function standardLimits({ name, category }: BuiltinType, [size, scale]: readonly (number | undefined)[]): SystemRow {
  if (name === 'numeric') return { numeric_precision: size, numeric_precision_radix: 10, numeric_scale: scale };
  if (name in BINARY_DIGITS) {
    const numeric_scale = name.startsWith('int') ? 0 : undefined;
    return { numeric_precision: BINARY_DIGITS[name], numeric_precision_radix: 2, numeric_scale };
  }
  if (category === 'S') {
    const bytes = size === undefined ? MAX_TEXT_BYTES : size * MAX_BYTES_PER_CHARACTER;
    return { character_maximum_length: size, character_octet_length: bytes };
  }
  if (name === 'date') return { datetime_precision: 0 };
  return category === 'D' || category === 'T' ? { datetime_precision: size ?? SECOND_DIGITS } : {};
}
