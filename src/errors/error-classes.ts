import deltaSqlStates from './delta-sql-states.json' with { type: 'json' };
import sparkSqlStates from './spark-sql-states.json' with { type: 'json' };

/** Classes for faults that Spark leaves unnamed, or cannot have. */
const ownSqlStates = {
  CLUSTER_ERROR: 'XX000',
  CLUSTER_LOGIN_FAILED: '28000',
  CLUSTER_SESSION_LOST: '58000',
  CLUSTER_UNAVAILABLE: '58000',
  CONNECTION_LIMIT_EXCEEDED: '54000',
  CURSOR_ALREADY_EXISTS: '42P03',
  DAMAGED_CATALOG: 'XX001',
  INVALID_ARGUMENT: '22023',
  INVALID_COPY_DATA: '22P04',
  INVALID_HTTP_REQUEST: '08P01',
  INVALID_REGULAR_EXPRESSION: '2201B',
  INVALID_STATEMENT: '42000',
  INVALID_TEXT_REPRESENTATION: '22P02',
  LOGIN_FAILED: '28P01',
  LOGIN_TIMED_OUT: '57014',
  MEMORY_LIMIT_EXCEEDED: '53200',
  NEWER_CATALOG: '0A000',
  NOT_IMPLEMENTED: '0A000',
  NO_ACTIVE_TRANSACTION: '25P01',
  PERMISSION_DENIED: '42501',
  PORTAL_NOT_FOUND: '34000',
  PREPARED_STATEMENT_ALREADY_EXISTS: '42P05',
  PREPARED_STATEMENT_NOT_FOUND: '26000',
  PROTOCOL_VIOLATION: '08P01',
  QUERY_CANCELED: '57014',
  SAVEPOINT_NOT_FOUND: '3B001',
  SERVER_SHUTDOWN: '57P01',
  SESSION_TERMINATED: '57P01',
  SPILL_FAILED: '53100',
  STALE_PREPARED_STATEMENT: '0A000',
  TLS_REQUIRED: '28000',
  TOO_MANY_CONNECTIONS: '53300',
  UNDEFINED_FUNCTION: '42883',
  VALUE_TOO_LARGE: '54000',
  UNDEFINED_OBJECT: '42704',
  WAREHOUSE_LOCKED: '55P03',
  WORKER_LOST: '58000',
};

const sqlStates = { ...sparkSqlStates, ...deltaSqlStates, ...ownSqlStates };

type MainClass = keyof typeof sqlStates;

/** A class such as `DIVIDE_BY_ZERO`, or one with a subclass such as `DATATYPE_MISMATCH.DATA_DIFF_TYPES`. */
export type ErrorClass = MainClass | `${MainClass}.${string}`;

export function sqlStateOf(errorClass: ErrorClass): string {
  const [mainClass] = errorClass.split('.');
  return sqlStates[mainClass as MainClass];
}

/** Whether `name` is a known class. A subclass is not checked. */
export function isErrorClass(name: string): name is ErrorClass {
  return Object.hasOwn(sqlStates, name.split('.')[0]);
}
