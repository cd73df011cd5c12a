import type { ConvertToDelta, DescribeLog, ObjectName, Optimize, Restore, Vacuum } from '../../ast/index.ts';
import { atString, parseInteger, parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseField } from '../data-types.ts';
import { parseDottedName } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { acceptTimeTravel } from '../queries/relations.ts';
import { isName } from '../tokens/token.ts';
import { acceptBeforeName } from './phrases.ts';
import { acceptWhere } from './row-changes.ts';

export function parseOptimize(cursor: Cursor, position: number): Optimize {
  const name = parseTableOrPath(cursor);
  const where = acceptWhere(cursor);
  if (!cursor.accept('ZORDER', 'BY')) return { kind: 'optimize', position, name, where, zOrderBy: [] };
  const zOrderBy = cursor.at('(') ? cursor.parenthesizedList(parseDottedName) : cursor.list(parseDottedName);
  return { kind: 'optimize', position, name, where, zOrderBy };
}

export function parseVacuum(cursor: Cursor, position: number): Vacuum {
  const name = parseTableOrPath(cursor);
  cursor.accept('FULL');
  const retainedHours = cursor.accept('RETAIN') ? parseHours(cursor) : undefined;
  return { kind: 'vacuum', position, name, retainedHours, dryRun: cursor.accept('DRY', 'RUN') };
}

export function parseRestore(cursor: Cursor, position: number): Restore {
  acceptBeforeName(cursor, 'TABLE');
  const name = parseObjectName(cursor);
  cursor.accept('TO');
  const asOf = acceptTimeTravel(cursor);
  if (asOf === undefined) throw cursor.unexpected('VERSION AS OF or TIMESTAMP AS OF');
  return { kind: 'restore', position, name, asOf };
}

export function parseConvert(cursor: Cursor, position: number): ConvertToDelta {
  cursor.expect('TO', 'DELTA');
  const name = parseObjectName(cursor);
  const collectsStatistics = !cursor.accept('NO', 'STATISTICS');
  const partitionedBy = cursor.accept('PARTITIONED', 'BY') ? cursor.parenthesizedList(parseField) : [];
  return { kind: 'convertToDelta', position, name, collectsStatistics, partitionedBy };
}

/** What follows DESCRIBE. Either word may also be the name of a table. */
export function acceptDescribeLog(cursor: Cursor, position: number): DescribeLog | undefined {
  const next = cursor.peek(1);
  if (!(isName(next) || atString(cursor, 1)) || next.key === 'PARTITION' || next.key === 'AS') return undefined;
  const kind = cursor.acceptChoice({ HISTORY: 'describeHistory', DETAIL: 'describeDetail' });
  if (kind === undefined) return undefined;
  const name = parseTableOrPath(cursor);
  const limit = kind === 'describeHistory' && cursor.accept('LIMIT') ? parseInteger(cursor) : undefined;
  return { kind, position, name, limit };
}

function parseTableOrPath(cursor: Cursor): ObjectName {
  const { position } = cursor;
  return atString(cursor) ? { kind: 'name', position, parts: ['delta', parseString(cursor)] } : parseObjectName(cursor);
}

function parseHours(cursor: Cursor): number {
  const hours = cursor.peek().kind === 'number' ? Number(cursor.peek().text) : Number.NaN;
  if (!Number.isFinite(hours)) throw cursor.unexpected('a number of hours');
  cursor.next();
  cursor.expect('HOURS');
  return hours;
}
