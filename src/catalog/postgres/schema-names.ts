export const CATALOG_SCHEMA = 'pg_catalog';
export const INFORMATION_SCHEMA = 'information_schema';
/** Holds the connection's own temporary objects. Clients know such a schema by the prefix `pg_temp_`. */
export const TEMPORARY_SCHEMA = 'pg_temp_1';

export function isTemporarySchema(name: string): boolean {
  return name === TEMPORARY_SCHEMA || name === 'pg_temp';
}

export function isSystemSchema(name: string): boolean {
  return name === CATALOG_SCHEMA || name === INFORMATION_SCHEMA;
}
