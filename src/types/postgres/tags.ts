/**
 * The Postgres types that Spark has no type for. One is carried as `postgres` on the type that stores its values, and
 * decides how they are described, printed and cast. Everything else sees the storage type alone.
 */
export type PostgresTag =
  /** A quoted literal, until its context gives it a type. */
  | 'unknown'
  | 'name'
  | 'char'
  | 'varchar'
  | 'bpchar'
  | 'json'
  | 'jsonb'
  | 'uuid'
  | 'aclitem'
  | 'pg_node_tree'
  /** A number without a declared scale, printed without trailing zeros. */
  | 'numeric'
  /** Unlike Spark's calendar interval, it has an order. */
  | 'interval'
  | 'oid'
  | 'xid'
  | 'regclass'
  | 'regtype'
  | 'regproc'
  | 'regprocedure'
  | 'regnamespace'
  | 'regrole'
  /** The two vectors are arrays whose subscripts start at 0. */
  | 'int2vector'
  | 'oidvector';
