/** Clients take anything below this for a part of the system. */
const FIRST_USER_OID = 16_384;
/** Some clients read an OID as a signed 32-bit number. */
const OID_LIMIT = 2 ** 31;

export const INFORMATION_SCHEMA_OID = 13_000;

// These numbers are the same in every Postgres.
export const CATALOG_SCHEMA_OID = 11;
export const OWNER_OID = 10;
export const UTF8_ENCODING = 6;
export const HEAP_METHOD_OID = 2;
export const DEFAULT_COLLATION_OID = 100;
export const C_COLLATION_OID = 950;
export const DEFAULT_TABLESPACE_OID = 1663;
export const LANGUAGE_OIDS = { internal: 12, c: 13, sql: 14, javascript: 15 } as const;

/** An OID that depends on nothing but the key, and so is the same in every connection and after a restart. */
export function oidOfKey(key: string): number {
  const bytes = Buffer.from(key);
  const hash = bytes.reduce((sofar, byte) => Math.imul(sofar ^ byte, 0x01000193), bytes.length);
  return FIRST_USER_OID + ((hash >>> 0) % (OID_LIMIT - FIRST_USER_OID));
}

/** Gives each object the OID of its key. Where two would share one, the later takes the next that is free. */
export function withOids<T>(objects: readonly T[], keyOf: (object: T) => string): (T & { readonly oid: number })[] {
  const taken = new Set<number>();
  return objects.map((object) => {
    let oid = oidOfKey(keyOf(object));
    while (taken.has(oid)) oid = oid + 1 < OID_LIMIT ? oid + 1 : FIRST_USER_OID;
    taken.add(oid);
    return { ...object, oid };
  });
}
